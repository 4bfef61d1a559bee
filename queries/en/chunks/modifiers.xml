<!-- A participle that modifies a noun is an adjective for chunking, and one that heads a phrase is a noun. -->
<grammar name="participles as adjectives and nouns" normalize="yes">
  <use href="definitions.xml"/>
  <list name="stative" href="stative-participles.txt"/>
  <define name="Determiner" match='["DT" and text="the"|"a"|"an"|"every"|"no"|"any"|"another"|"some"|"each"] | ["PRP$"|"POS"]'/>
  <define name="Opening" match='Determiner, (["JJ#"|"RB#"|"``"|"CD"] | ["JJ"], [","|"CC"])*'/>
  <define name="Nominal" match='["JJ#"|"CD"|"$"]*, ["NN#"]'/>
  <define name="Preposition" match='["IN" and text!="that"|"as"|"if"|"while"|"though"|"although"|"when"]'/>

  <!-- the newly PAINTED door, its GROWING debt -->
  <rule left='Opening' match='["VBN"|"VBG"|"VBD" and not text in be]' right='([","|"CC"], ["JJ"] | ["VBN"|"VBG"])?, (Nominal | ["$"|"CD"])'><retag pos="JJ">\w</retag></rule>
  <!-- the sudden CLOSING of the road -->
  <rule left='(["DT" and text="the"|"a"|"an"] | ["PRP$"]), ["JJ"]*' match='["VBG"]'><retag pos="NN">\w</retag></rule>
  <!-- with FROZEN peas, sells IMPORTED wine, old ABANDONED mines -->
  <rule left='$$ | Preposition | ["TO"|"JJ"] | ["VB#" and not (text in be or text in have)]'
        match='["VBN"]' right='["JJ"]*, ["NN"|"NNS"]'><retag pos="JJ">\w</retag></rule>
  <rule left='Preposition, ["RB" and text="#ly"]?' match='["VBN"|"VBD"]' right='Nominal'><retag pos="JJ">\w</retag></rule>
  <!-- large HOLDING companies, a steel MAKING plant -->
  <rule left='["JJ"] | [text="a"|"an"], ["NN#"]' match='["VBG"]' right='["NN"|"NNS"]'><retag pos="JJ">\w</retag></rule>
  <!-- Some -ing forms seldom take a bare object: REMAINING seats. -->
  <rule left='$$ | [not text in be]'
        match='["VBG" and text="operating"|"existing"|"remaining"|"continuing"|"rising"|"falling"|"declining"|"growing"|"leading"|"managing"|"working"|"manufacturing"|"marketing"|"trading"|"holding"|"pending"|"underlying"|"mounting"|"closing"]'
        right='["JJ"]*, ["NN"|"NNS"]'><retag pos="JJ">\w</retag></rule>
  <rule left='["NN#"], ["CC"]' match='["VBN"]' right='["JJ"]*, ["NN"|"NNS"]'><retag pos="JJ">\w</retag></rule>
  <!-- Some -ed forms are more often attributive than not: and RELATED costs. -->
  <rule left='["CC"|","|"CD"|"``"] | [text="^%"]' match='["VBN"|"VBD" and text="related"|"continued"|"preferred"|"subordinated"|"combined"|"listed"|"limited"|"fixed"]'
        right='["JJ"]*, ["NN"|"NNS"]'><retag pos="JJ">\w</retag></rule>
  <!-- A state, not a passive: is WORRIED, very CROWDED. -->
  <rule left='[text in be], ["RB#"]*' match='["VBN" and text in stative]'><retag pos="JJ">\w</retag></rule>
  <rule left='[text in be], ["RB#"]*' match='["VBG" and text="encouraging"|"disappointing"|"surprising"|"interesting"|"exciting"|"willing"|"misleading"]'
        right='$$ | [tag!="DT"|"NN#"|"PRP#"]'><retag pos="JJ">\w</retag></rule>
  <rule left='[text="very"|"too"|"quite"|"more"|"less"|"so"]' match='["VBN"]'><retag pos="JJ">\w</retag></rule>

  <example>
    <input>the/DT painted/VBN hull/NN</input>
    <output><s><w pos="DT">the</w> <retag pos="JJ"><w pos="VBN">painted</w></retag> <w pos="NN">hull</w></s></output>
  </example>
</grammar>
