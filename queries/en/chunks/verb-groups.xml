<!-- A verb group runs from the first auxiliary to the last verb that depends on it, with the adverbs between. -->
<grammar name="verb groups" normalize="yes">
  <use href="definitions.xml"/>
  <define name="Adverbs" match='(["RB"|"RBR"] | [text="further"|"first"])*'/>
  <define name="To" match='["TO"], Adverbs'/>
  <!-- has NOT BEEN SLEEPING -->
  <define name="Dependents" match='(["``"]?, Adverbs, ["VB"|"VBN"|"VBG"])*'/>
  <!-- will buy OR SELL -->
  <define name="Conjunct" match='["CC" and text!="but"], ["VB"|"VBN"|"VBG"]'/>

  <rule match='(["VB#"|"MD"] | To, ["VB"|"VBP"]), Dependents, Conjunct?'><VP>\w</VP></rule>
  <rule match='["VBD"], ["CC"], ["VBD"] | ["VBZ"], ["CC"], ["VBZ"] | ["VBP"], ["CC"], ["VBP"]'><VP>\w</VP></rule>
  <rule match='(["MD"] | [text="do"|"does"|"did"]), Adverbs, ["VBP"], Dependents'><VP>\w</VP></rule>
  <!-- With no subject just before it, an adverb belongs to the verb: and THEN left, a plan WIDELY praised. -->
  <rule left='["CC"|"IN"|"TO"]' match='["RB" and text!="thus"|"instead"|"also"|"therefore"], ["VB#"], Dependents'><VP>\w</VP></rule>
  <rule match='["RB#" and not text in sentential], ["VBN"|"VBG"], Dependents'><VP>\w</VP></rule>
  <rule match='["RB" and not text in sentential], ["VBD"]' right='[text="by"]'><VP>\w</VP></rule>

  <example>
    <input>it/PRP may/MD not/RB have/VB sailed/VBN yet/RB</input>
    <output>it [VP may not have sailed] yet</output>
  </example>
</grammar>
