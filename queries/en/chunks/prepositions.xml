<!-- A PP chunk is the preposition alone, and an SBAR the word that opens a subordinate clause. -->
<grammar name="prepositions and subordinators" normalize="yes">
  <use href="definitions.xml"/>
  <define name="Subject" match='["``"]?, [NP], ([NP and text="&apos;#"] | [@pos="IN"|"CC"], [NP])*'/>
  <define name="Clause" match='Subject, [ADVP]?, [form="VBD"|"VBZ"|"VBP"|"MD"]'/>

  <rule match='["IN" and text="that"|"if"|"because"|"while"|"although"|"though"|"whether"|"unless"|"whereas"|"lest"|"so"|"once"]'><SBAR>\w</SBAR></rule>
  <!-- These take a noun group or a clause: AFTER lunch, AFTER the rain stopped. -->
  <rule match='["IN" and text="as"|"after"|"before"|"since"|"until"]' right='Clause'><SBAR>\w</SBAR></rule>
  <!-- AS expected, more THAN we had -->
  <rule match='["IN" and text="as"|"than"]' right='[ADVP]?, [VP and form!="VBG"]'><SBAR>\w</SBAR></rule>
  <rule match='["IN" and text="than"|"like"]' right='[NP and text="i"|"we"|"he"|"she"|"they"|"it"|"you"], [VP]'><SBAR>\w</SBAR></rule>
  <!-- hard FOR us to say -->
  <rule left='[ADJP] | [VP] | [text="time"]' match='[text="for"]' right='[NP], [form="TO"]'><SBAR>\w</SBAR></rule>
  <rule match='["IN"|"TO"]'><PP>\w</PP></rule>

  <example>
    <input>if/IN it/PRP rains/VBZ at/IN noon/NN</input>
    <output>[SBAR if] it rains [PP at] noon</output>
  </example>
</grammar>
