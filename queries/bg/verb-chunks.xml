<!-- The verbal complex: a verb with its particles, auxiliaries and clitics. -->
<grammar name="verb chunks">
  <use href="definitions.xml"/>
  <define name="Da" match='["Tx" and text="да"|"Да"|"ДА"]'/>
  <define name="Will" match='["Tx" and not text="да"|"Да"|"ДА"]'/>
  <define name="Not" match='["Tn"]'/>
  <define name="Clitic" match='["Pp%t#"]'/>
  <define name="Question" match='["Ti" and text="ли"]'/>
  <define name="Finite" match='["V%%%f#"|"V%%%z#"|"V%%%u#"]'/>
  <define name="Be" match='["Vx#"|"Vy#"|"Vi#"]'/>
  <define name="Active" match='["V%%%cao#i"|"V%%%cam#i"|"V%%%cat#i"]'/>
  <define name="Passive" match='["V%%%cv#i"]'/>

  <!-- не му го даде; е бил поканен; чел съм; дай ми го -->
  <define name="Complex" match='Not?, Will?, Clitic*,
                                (Finite | Active | Be, Question?, Clitic*, Be?, (Active | Passive))'/>
  <!-- Clitics cannot open a clause, so there they follow the verb: видях го. -->
  <define name="Enclitics" match='Question?, (Clitic | ["Vx%%f-r#"])+'/>

  <rule match='Da, Complex'><V-da>\w</V-da></rule>
  <rule match='Complex, Question?'><V>\w</V></rule>
  <rule left='$$ | ["punct"|"C#"]' match='(Finite | Active), Enclitics'><V>\w</V></rule>

  <example>
    <input>не/Tn му/Ppetds3m го/Ppetas3m даде/Vpptf-o3s</input>
    <output>[V не му го даде]</output>
  </example>
  <example name="at the start, the clitic follows">
    <input>Чух/Vpptf-o1s я/Ppetas3f да/Tx пее/Vpitf-r3s</input>
    <output>[V Чух я] [V-da да пее]</output>
  </example>
</grammar>
