<!-- Runs of function words that act as one word. They go before the layers that would split them. -->
<grammar name="fixed phrases" normalize="yes">
  <use href="definitions.xml"/>

  <!-- Complex prepositions, conjunctions and subordinators. -->
  <rule match='[text="because"|"instead"], [text="of"] | [text="such"], [text="as"] | [text="rather"], [text="than"]'><PP>\w</PP></rule>
  <rule match='[text="well"|"just"|"far"], [text="above"|"below"|"beyond"]'><PP>\w</PP></rule>
  <rule match='[text="as"], [text="well"], [text="as"] | [text="not"], [text="only"]'><CONJP>\w</CONJP></rule>
  <rule left='[]' match='[text="but"], [text="also"]'><CONJP>\w</CONJP></rule>
  <rule match='[text="even"], [text="if"|"though"|"as"] | [text="as"], [text="if"|"though"] | [text="so"|"now"], ["IN" and text="that"]'><SBAR>\w</SBAR></rule>
  <rule match='[text="in"], [text="order"]' right='["TO"]'><SBAR>\w</SBAR></rule>
  <!-- Adverbials; but "at least ten" is a quantity. -->
  <rule match='[text="at"], [text="least"]' right='$$ | [tag!="CD"|"$" and text!="a"]'><ADVP>\w</ADVP></rule>
  <rule match='[text="as"], [text="well"] | [text="at"], [text="all"]' right='["."|","|":"|"IN"|"CC"]'><ADVP>\w</ADVP></rule>
  <rule match='[text="so"|"thus"], [text="far"] | [text="no"], [text="doubt"]'><ADVP>\w</ADVP></rule>
  <!-- bonds DUE 2030 -->
  <rule left='["NN#"|","]' match='[text="due"]' right='["CD"|"NNP"]'><ADJP>\w</ADJP></rule>

  <!-- A word that bounds a number joins its noun group, as a predeterminer: ABOUT ten, MORE THAN $ 5. -->
  <rule match='[text="only"|"just"]?, [text="about"|"nearly"|"only"|"almost"|"roughly"|"approximately"|"around"|"some"|"just"]
               | [text="more"|"less"|"fewer"], [text="than"] | [text="at"], [text="least"]
               | [text="as"], [text="much"|"many"|"little"], [text="as"]'
        right='["CD"|"$"|"^#"] | [text="half"]'><retag pos="PDT">\w</retag></rule>
  <rule left='["IN"|"TO"] | ["VB#" and text!="go#"|"went"|"was"|"is"]' match='[text="up"], ["TO"]' right='["CD"|"$"]'><retag pos="PDT">\w</retag></rule>
  <rule left='["IN"|"TO"]' match='[text="over"|"under"|"above"]' right='["CD"|"$"]'><retag pos="PDT">\w</retag></rule>
  <rule match='[text="more"|"less"], [text="than"]' right='[text="a"], [text in periods or text="dozen"|"third"]'><retag pos="PDT">\w</retag></rule>
  <rule match='[text="at"], [text="least"]' right='[text="a"]'><retag pos="PDT">\w</retag></rule>
  <rule match='[text="twice"]' right='["DT"|"PRP$"]'><retag pos="PDT">\w</retag></rule>
  <rule match='[text="only"|"just"|"almost"|"nearly"|"virtually"]' right='[text="a"|"all"|"no"|"every"|"any"]'><retag pos="PDT">\w</retag></rule>

  <!-- Participles that have become prepositions: ACCORDING to her, INCLUDING tax. -->
  <rule match='["VBG" and text="according"|"including"|"excluding"|"regarding"|"barring"|"concerning"|"depending"]'><PP>\w</PP></rule>
  <rule match='["VBG" and text="following"]' right='["DT"|"PRP$"|"NN#"|"JJ"]'><PP>\w</PP></rule>
  <rule left='$$ | [tag!="VB#"|"RB"]' match='[text="compared"]' right='[text="with"|"to"]'><PP>\w</PP></rule>
  <rule left='$$ | [","]' match='[text="based"]' right='[text="on"]'><PP>\w</PP></rule>

  <example>
    <input>rain/NN as/RB well/RB as/IN fog/NN because/IN of/IN the/DT wind/NN</input>
    <output>rain [CONJP as well as] fog [PP because of] the wind</output>
  </example>
</grammar>
