<!-- A verb group runs from the first auxiliary to the last verb that depends on it, with the adverbs between. -->
<grammar name="verb groups" normalize="yes">
  <key name="tag" select="@pos"/>
  <list name="be" href="be.txt"/>
  <list name="have" href="have.txt"/>
  <define name="Adverbs" match='(["RB"|"RBR"] | [text="further"|"first"])*'/>
  <define name="Infinitive" match='["TO"], Adverbs, ["VB"|"VBP"]'/>
  <define name="First" match='["VB#"|"MD"] | Infinitive'/>
  <!-- has [not been] [trying] [to leave] -->
  <define name="Dependent" match='Adverbs, ["VB"|"VBN"|"VBG"] | ["RB" and text="n&apos;t"|"not"]?, Infinitive'/>
  <!-- will buy [or sell] -->
  <define name="Conjunct" match='["CC" and text!="but"], ["VB"|"VBN"|"VBG"]'/>

  <rule match='First, Dependent*, Conjunct?'><VP>\w</VP></rule>
  <rule match='["VBD"], ["CC"], ["VBD"] | ["VBZ"], ["CC"], ["VBZ"] | ["VBP"], ["CC"], ["VBP"]'><VP>\w</VP></rule>
  <rule match='(["MD"] | [text="do"|"does"|"did"]), Adverbs, ["VBP"], Dependent*'><VP>\w</VP></rule>
  <!-- With no subject just before it, an adverb belongs to the verb: , QUICKLY rising. -->
  <rule left='["CC"|"IN"|"TO"]' match='["RB"], First, Dependent*'><VP>\w</VP></rule>
  <rule left='[","] | $$' match='["RB"], ["VBN"|"VBG"], Dependent*'><VP>\w</VP></rule>
</grammar>
