<!-- Many English words are both nouns and verbs, and taggers confuse them. Where the neighbours leave
     no doubt, the word is wrapped in a <retag> with the better tag, which later layers read instead. -->
<grammar name="nouns mistaken for verbs, and the reverse" normalize="yes">
  <use href="definitions.xml"/>
  <define name="Article" match='["DT" and text="the"|"a"|"an"|"every"|"no"] | ["PRP$"]'/>
  <define name="Adverb" match='["RB"]'/>
  <define name="Subject" match='["PRP" and text="i"|"we"|"they"|"he"|"she"]'/>
  <define name="ObjectStart" match='["DT" and text="the"|"a"|"an"] | ["PRP$"] | [text="them"|"him"|"us"|"me"]'/>

  <!-- No verb follows an article or a preposition: the CUT, of sharp RISES. -->
  <rule left='(Article | ["IN" and text="of"|"in"|"for"|"from"|"on"|"with"|"by"|"at"]), ["JJ"]*'
        match='["VB"|"VBP"|"VBZ" and not (text in be or text in have)]'><retag pos="NN">\w</retag></rule>
  <!-- A modal, or a negated "do", needs a verb: will RALLY, did n't MATTER. -->
  <rule left='(["MD"] | [text="do"|"does"|"did"], [text="n&apos;t"|"not"]), Adverb*'
        match='["NN"|"VBP"] | ["JJ"|"IN" and text="like"|"open"|"clear"|"slow"|"complete"|"own"]'><retag pos="VB">\w</retag></rule>
  <!-- So does a nominative pronoun: they FEAR, she PLANS. -->
  <rule left='Subject, Adverb*' match='["NN"|"NNS"] | [text="like"]'><retag pos="VBP">\w</retag></rule>
  <rule left='(["WP"] | ["WDT" and text="that"] | [","], ["WDT"] | ($$ | ["IN" and text="that"|"if"|"because"] | [text="said"|"says"]), [text="it"]), Adverb*'
        match='["NNS"]'><retag pos="VBZ">\w</retag></rule>
  <!-- What takes an object is a verb: to FUND the work, the firm SUPPLIES the army. -->
  <rule left='["TO"]' match='["NN"|"JJ"|"VBP"|"JJR"]' right='ObjectStart | ["PRP"]'><retag pos="VB">\w</retag></rule>
  <rule left='["NNP"|"RB"|"WDT"]' match='["NNS"]' right='ObjectStart'><retag pos="VBZ">\w</retag></rule>
  <rule left='$$ | [tag!="DT"|"JJ"|"NN"|"PRP$"|"POS"]' match='["NN" and text="#%%%%ing"]' right='ObjectStart'><retag pos="VBG">\w</retag></rule>
  <!-- The progressive and the perfect: is BUILDING, has CUT. -->
  <rule left='[text in be and tag="VB#"], Adverb*' match='["NN" and text="#%%%ing" and text!="#thing"]'><retag pos="VBG">\w</retag></rule>
  <rule left='[(text in be or text in have) and tag="VB#"|"MD"], Adverb*' match='["VBD" and not text in be]'><retag pos="VBN">\w</retag></rule>
  <!-- "That" between a verb and a subject opens a clause: said THAT prices rose. -->
  <rule left='["VB#" and text="said"|"say#"|"not%@"|"believe#"|"think#"|"add#"|"argue#"|"suggest#"|"show#"|"mean@"]'
        match='["DT" and text="that"]' right='["NN#"|"JJ"]'><retag pos="IN">\w</retag></rule>
  <rule match='["DT"|"WDT" and text="that"]' right='["JJ"]*, ["NNS"] | ["DT"|"PRP$"]'><retag pos="IN">\w</retag></rule>
  <!-- After a pronoun, 's is a verb: it 'S late. -->
  <rule left='["PRP"|"EX"|"WP"|"WDT"|"DT"]' match='["POS" and text="&apos;s"]'><retag pos="VBZ">\w</retag></rule>
  <!-- A singular article still waits for its head after a plural: a sports CLUB. -->
  <rule left='[text="a"|"an"|"this"|"one"|"another"], ["JJ"|"NN"]*, ["NNS"]' match='["VB"|"VBP" and not (text in be or text in have)]'><retag pos="NN">\w</retag></rule>
  <!-- Nouns of intent and report are more often verbs after a bare noun: the city PLANS to, Ann CLAIMS that. -->
  <rule left='["NN"|"NNP"|"RB"]' match='["NNS" and text="plans"|"hopes"|"needs"|"aims"]' right='["TO"]'><retag pos="VBZ">\w</retag></rule>
  <rule left='["NNS"|"NNPS"]' match='["NN" and text="plan"|"hope"|"need"|"aim"]' right='["TO"]'><retag pos="VBP">\w</retag></rule>
  <rule left='["NN"|"NNP"|"RB"]' match='["NNS" and text="claims"|"estimates"|"notes"|"states"|"reports"|"figures"]' right='[text="that"|"it"|"he"|"she"]'><retag pos="VBZ">\w</retag></rule>
  <!-- A singular noun after a plural, with an object to follow: farmers FEAR the frost. -->
  <rule left='["NNS"], Adverb?' match='["NN"]' right='ObjectStart'><retag pos="VBP">\w</retag></rule>
  <!-- Two finite verbs do not meet, so the first is a noun: the tax CUT will. -->
  <rule left='["NN#"|"JJ"]' match='["VB"|"VBP"|"VBZ" and not (text in be or text in have or text="say@"|"do#"|"believe@"|"think@")]'
        right='["MD"|"VBD"|"VBZ"] | [text="of"]'><retag pos="NN">\w</retag></rule>
  <!-- After an aspectual verb, an -ing form is a verb: began TRADING. -->
  <rule left='["VB#" and text="beg%n#"|"start#"|"stop#"|"keep#"|"kept"]' match='["NN" and text="#%%%ing"]'><retag pos="VBG">\w</retag></rule>
  <!-- Closed classes keep their class whatever the tag. -->
  <rule match='["NN#"|"JJ" and text="have"|"do"|"be"|"are"]'><retag pos="VBP">\w</retag></rule>
  <rule match='["NN#"|"JJ" and text="in"|"for"|"of"|"on"|"at"|"by"|"with"|"from"]'><retag pos="IN">\w</retag></rule>
  <rule match='[text="the" and tag!="DT"]'><retag pos="DT">\w</retag></rule>
  <rule left='[text in be], Adverb*' match='[text="subject"]' right='["TO"]'><retag pos="JJ">\w</retag></rule>
  <rule match='["NN#"|"VB#" and text="many"]'><retag pos="JJ">\w</retag></rule>
  <rule left='["CD"]' match='["VB#" and text="times"|"point"|"points"|"shares"]'><retag pos="NNS">\w</retag></rule>

  <example>
    <input>they/PRP fish/NN</input>
    <output><s><w pos="PRP">they</w> <retag pos="VBP"><w pos="NN">fish</w></retag></s></output>
  </example>
</grammar>
