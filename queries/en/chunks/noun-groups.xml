<!-- A noun group runs from the determiner to the head. A possessive opens the next: [Ann] ['s cat]. -->
<grammar name="noun groups" normalize="yes">
  <key name="tag" select="@pos"/>
  <list name="days" href="days.txt"/>
  <list name="months" href="months.txt"/>
  <list name="times" href="time-nouns.txt"/>
  <list name="degree" href="degree-adverbs.txt"/>
  <list name="linking" href="linking-verbs.txt"/>

  <define name="Determiner" match='["PDT"]*, ["DT"|"PRP$"|"WP$"|"POS"] | ["PDT"]+
                                   | [text="all"|"half"|"both"], [text="the"|"these"|"those" or tag="PRP$"]
                                   | [text="such"|"half"], [text="a"|"an"]'/>
  <define name="Adjective" match='["RB#" and text in degree]*, ["JJ#" and text!="last"|"next"]'/>
  <define name="Adjectives" match='Adjective, (([","] | ["CC"])?, ["JJ"])*'/>
  <define name="Amount" match='["$"|"^#"]?, ["CD"]+'/>
  <define name="Noun" match='["NN#" and not text in days]'/>
  <define name="Proper" match='["NNP#" and not text in days]'/>
  <define name="Singular" match='["NN"|"NNP#" and not text in days]'/>
  <!-- Modifiers come in order: adjectives and numbers, then nouns. After a common noun, only a
       hyphenated or relational adjective goes on with the group: a city HIGH-RISE block. -->
  <define name="Attributes" match='([text="last"|"next"]?, (Adjectives | Amount, [text="^%" and tag="NN"]? | Proper+))*'/>
  <define name="Compound" match='Noun+, (["JJ" and text="#-#"|"#al"|"#ic"|"#ive"|"chief"]+, Noun+)?'/>
  <define name="Nominal" match='Attributes, (Compound | Amount)'/>
  <!-- With a determiner to mark its start, a group can hold more: the [newly built], a [`` fair ''] wage. -->
  <define name="Inner" match='["RB#"]*, ["JJ#"], [","|"CC"]? | ["``"] | ["RB"]+, ["VBN"] | Amount | Singular'/>

  <rule match='Determiner?, [text="last"|"next"]?, Nominal'><NP>\w</NP></rule>
  <rule match='Determiner, Inner*, (["JJ#"] | Singular, ["&apos;&apos;"] | ["JJ"], ["&apos;&apos;"]), Compound'><NP>\w</NP></rule>
  <rule match='Determiner, Inner*, Compound'><NP>\w</NP></rule>

  <!-- Coordinated modifiers share a head: the oil and gas fields, Black & White Ltd. -->
  <rule match='Determiner?, Attributes, ["NN"], ["CC"], ["NN"], Noun*, ["NNS"]'><NP>\w</NP></rule>
  <rule match='Determiner, Attributes, ["NN"], ["CC"], ["NN"], Noun+'><NP>\w</NP></rule>
  <rule match='Determiner?, Attributes, (Proper, [","])*, Proper, [text="&amp;"], Nominal'><NP>\w</NP></rule>
  <rule match='[text="the"], Proper+, ["CC"], Proper, Noun+'><NP>\w</NP></rule>
  <!-- Bare nouns of one kind make one group: cats and dogs, chairman and treasurer. -->
  <rule match='Determiner?, Adjective*, (["NNS"], ["CC" and text!="but"], ["NNS"] | ["NN"], ["CC" and text!="but"], ["NN"])'><NP>\w</NP></rule>
  <rule match='Proper+, [","], [text="inc."|"inc"|"ltd."]'><NP>\w</NP></rule>

  <!-- Ranges: five to ten years, two or three. -->
  <rule left='[text!="from"]' match='Determiner?, ["CD"], (["TO"] | [text="or"]), ["CD"], Nominal?'><NP>\w</NP></rule>
  <!-- Dates: May 5 , 1990; late Friday; the Monday market. -->
  <rule match='Determiner?, [text in months], ["CD"], [","], ["CD" and text="%%%%"]'><NP>\w</NP></rule>
  <rule match='(Determiner, Adjective* | [text="last"|"next"|"late"|"early"])?, [text in days], [text in times]?'><NP>\w</NP></rule>
  <rule match='[text="earlier"|"later"|"early"|"late"], [text="this"|"last"|"next"], [text in times]'><NP>\w</NP></rule>

  <!-- Groups with no noun: the poor, a few, [most] of them. -->
  <rule match='Determiner, ["RB#"]?, ["JJ#"]+'><NP>\w</NP></rule>
  <rule match='[text="so"|"too"|"as"|"how"|"very"]?, [text="many"|"few"|"several"]'><NP>\w</NP></rule>
  <rule match='[text="much"|"more"|"most"|"less"|"little"|"enough"|"half"]' right='[text="of"]'><NP>\w</NP></rule>
  <rule left='["IN"|"TO"] | ["VB#" and not text in linking]'
        match='[text="so"|"too"|"as"|"how"]?, ["JJ#" and text="much"|"more"|"less"|"little"]' right='[tag!="JJ"|"RB"]'><NP>\w</NP></rule>

  <!-- Pronouns. "That" is one when a verb follows it: a dog THAT barks. -->
  <rule match='["PRP"|"EX"|"WP"|"WDT"|"DT"|"POS" and text!="both"|"either"|"neither"]'><NP>\w</NP></rule>
  <rule match='[text="that"|"both"|"neither"]' right='["RB"]?, ["VBZ"|"VBP"|"VBD"|"MD"] | [text="of"|"."|","]'><NP>\w</NP></rule>
  <rule match='["PRP$"]'><NP>\w</NP></rule>
</grammar>
