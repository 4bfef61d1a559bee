<!-- A noun group runs from the determiner to the head. A possessive opens the next: [Ann] ['s cat]. -->
<grammar name="noun groups" normalize="yes">
  <use href="definitions.xml"/>
  <list name="focus" href="focus-adverbs.txt"/>
  <list name="change" href="verbs-of-change.txt"/>

  <define name="Determiner" match='["PDT"]*, ["DT"|"PRP$"|"WP$"|"POS"] | ["PDT"]+
                                   | [text="all"|"half"|"both"], [text="the"|"these"|"those" or tag="PRP$"]
                                   | [text="such"|"half"], [text="a"|"an"] | ["WP"|"WDT" and text="what#"]'/>
  <define name="And" match='["CC" and text!="but"]'/>
  <define name="Adjective" match='["RB#" and text in degree]*, ["JJ#"] | [text="most"|"more"]'/>
  <define name="Adjectives" match='Adjective, ([","|"CC"]?, ["JJ"])*'/>
  <define name="Number" match='["$"|"^#"]?, ["CD"]+ | ["$"], ["JJ"|"NN"], ["CD"]?'/>
  <define name="Amount" match='Number, [text="^%"]?'/>
  <!-- A title opens a name, so it never continues a compound: a plan [Mr. Reed] likes. -->
  <define name="Noun" match='["NN#" and text!="mr."|"mrs."|"ms."]'/>
  <define name="Proper" match='["NNP#"]'/>
  <define name="Name" match='Proper+, ([text="de"|"van"|"von"|"du"], Proper+)?'/>

  <!-- Modifiers come in order: adjectives, numbers and names, then nouns. After a common noun, only a
       hyphenated or relational adjective goes on with the group: a city HIGH-RISE block. -->
  <define name="Attributes" match='(Adjectives | Amount | Name)*'/>
  <define name="Compound" match='Noun+, (["JJ" and text="#-#"|"#al"|"#ic"|"#ive"|"chief"]+, Noun+)?'/>
  <define name="Nominal" match='Attributes, (Compound | Amount)'/>
  <!-- With a determiner to mark its start, a group can hold more: the NEWLY built, a `` FAIR '' wage,
       a DAYTON , OHIO , firm. -->
  <define name="Inner" match='["RB#"]*, ["JJ#"], [","|"CC"]? | ["RB"]+, ["VBN"] | [text="only"|"record"] | ["RB"]?, Amount | Name
                              | ["``"], (["JJ"|"NN#"]+, ["&apos;&apos;"])?'/>
  <define name="Place" match='Proper{1,3}, [","], Proper, [","]'/>

  <rule match='Determiner?, Nominal | Attributes, Name'><NP>\w</NP></rule>
  <rule match='Determiner, Inner*, (["NN"]+, ["JJ"]+)?, Compound | Determiner, Inner*, Amount'><NP>\w</NP></rule>
  <rule match='["DT"|"PRP$"], Place, ["JJ"]*, ["NN"|"NNS"]+'><NP>\w</NP></rule>
  <rule match='["``"], ["JJ"|"NN#"]{1,2}, ["&apos;&apos;"], ["NN"|"NNS"]+'><NP>\w</NP></rule>
  <!-- Away from a verb, an adverb modifies what follows: on FAIRLY thin ice, EVEN the cook. -->
  <rule left='$$ | ["IN"|"TO"|"``"] | ["VB#" and not text in linking]'
        match='["RB" and text="#ly"], ["JJ"], Nominal'><NP>\w</NP></rule>
  <rule left='$$ | [tag!="VB#"|"RB"]' match='["RB" and text in focus], Determiner?, Nominal'><NP>\w</NP></rule>

  <!-- Coordinated modifiers share a head: the oil and gas fields, a city and federal law, Black & White Ltd. -->
  <rule match='Determiner?, Attributes, ["NN"], And, ["NN"], Noun*, ["NNS"]'><NP>\w</NP></rule>
  <rule match='Determiner, Attributes, (["NN"]+, [","])*, ["NN"], And, ["NN"], Noun+'><NP>\w</NP></rule>
  <rule match='Determiner?, ["NN"], And, Noun, Noun+ | Determiner, Noun, And, (["JJ"] | Noun), Noun+'><NP>\w</NP></rule>
  <rule match='Determiner?, Attributes, (Proper, [","])?, Proper, [text="&amp;"], Nominal'><NP>\w</NP></rule>
  <rule match='Determiner, Proper+, And, Proper, Noun+'><NP>\w</NP></rule>
  <!-- Bare nouns of one kind make one group: cats and dogs, Spain and Italy. -->
  <rule match='Determiner?, Adjective*, (["NNS"], And, ["NNS"] | ["NN"], And, ["NN"])'><NP>\w</NP></rule>
  <rule match='Determiner?, (["NN"|"NNS"], [","])*, ["NN"|"NNS"], And, ["NN"|"NNS"]' right='$$ | [tag!="NN#"]'><NP>\w</NP></rule>
  <rule match='[text="both"|"messrs."]?, (Proper, [","])*, Proper, And, Proper, ["NN"|"NNS"]*' right='$$ | [tag!="NNP#"]'><NP>\w</NP></rule>
  <rule match='Name, [","], [text="inc."|"inc"|"ltd."]'><NP>\w</NP></rule>

  <!-- Ranges: five to ten years, $ 2 or $ 3. But fell [2] to [40], and from [2] to [40]. -->
  <rule left='$$ | [text!="from"|"in"|"by" and not text in change]'
        match='Determiner?, Adjective?, (["CD"], (["TO"] | And), ["CD"] | Amount, [text="or"], Amount), Nominal?'><NP>\w</NP></rule>
  <rule left='[text="of"|"for"|"at"|"or"|"be"]' match='["PDT"]?, Amount, ["TO"], Amount, Compound?'><NP>\w</NP></rule>
  <rule match='Amount, Noun?, [text="or"], [text="more"|"less"|"so"], ["NNS"]?'><NP>\w</NP></rule>
  <rule match='[text="tens"|"hundreds"], [text="of"], [text="thousands"|"millions"|"billions"]'><NP>\w</NP></rule>

  <!-- Groups with no noun: the poor, a few, MOST of them, costs LESS. -->
  <rule match='Determiner, ["RB#"]?, ["JJ#"]+'><NP>\w</NP></rule>
  <rule match='[text="so"|"too"|"as"|"how"|"very"]?, [text="many"|"few"|"several"]'><NP>\w</NP></rule>
  <rule match='[text="so"|"too"|"how"], [text="many"|"much"], Compound'><NP>\w</NP></rule>
  <rule match='[text="much"|"more"|"most"|"less"|"little"|"enough"|"half"]' right='[text="of"]'><NP>\w</NP></rule>
  <rule left='["IN"|"TO"] | ["VB#" and not text in linking]'
        match='[text="so"|"too"|"as"|"how"]?, ["JJ#" and text="much"|"more"|"less"|"little"]' right='$$ | [tag!="JJ"|"RB"]'><NP>\w</NP></rule>
  <rule left='["IN" and text!="as"|"if"|"though"|"although"|"while"|"that"]' match='["JJ"]' right='[","|"."|"IN"]'><NP>\w</NP></rule>

  <!-- Pronouns. "That" is one when a verb follows it: a dog THAT barks. -->
  <rule match='["PRP#"|"EX"|"WP"|"WDT"|"DT"|"POS" and text!="both"|"either"|"neither"]'><NP>\w</NP></rule>
  <rule match='[text="that"|"both"|"neither"]' right='["RB"]?, ["VBZ"|"VBP"|"VBD"|"MD"] | [text="of"|"."|","]'><NP>\w</NP></rule>

  <example>
    <input>the/DT pilot/NN 's/POS two/CD old/JJ maps/NNS</input>
    <output>[NP the pilot] [NP 's two old maps]</output>
  </example>
  <example name="coordinated modifiers share a head">
    <input>the/DT bus/NN and/CC ferry/NN tickets/NNS</input>
    <output>[NP the bus and ferry tickets]</output>
  </example>
</grammar>
