<!-- What each conjunction and comma joins. This is settled while the sentence is still flat, and the
     rules can look along it. -->
<grammar name="French coordinators" normalize="yes">
  <use href="definitions.xml"/>
  <define name="And" match='["CC" and text!="mais"|"car"|"/"]'/>
  <define name="Aside" match='[text="("|"-LRB-"], [text!=")"|"-RRB-"]+, [text=")"|"-RRB-"]'/>
  <define name="Modifiers" match='([adjective or participle or "ADV"] | Preposition, [nominal] | Aside)*'/>
  <define name="Noun" match='[nominal], Modifiers'/>
  <define name="Inner" match='[not (VN or relative or "CS"|"CC" or text=":"|";")]'/>

  <!-- A preposition moves to the front with its relative pronoun: la plage sur laquelle il dort -->
  <rule match='Preposition, [NP]'><relative><PP>\w</PP></relative></rule>

  <!-- Between two finite verbs, a conjunction joins clauses: il pleut et le vent se lève -->
  <rule left='[VN], [not (relative or "CS")]*' match='["CC"]' right='Noun?, [VN]'><clause-link>\w</clause-link></rule>
  <rule match='["CC"]' right='["ADV"]*, [VN]'><clause-link>\w</clause-link></rule>
  <rule match='["CC" and text="mais"|"car"|"or"]' right='Inner*, [VN]'><clause-link>\w</clause-link></rule>
  <!-- At the start, it joins the sentence to the last: Et pourtant elle tourne -->
  <rule left='$$' match='["CC"]'><clause-link>\w</clause-link></rule>
  <!-- Elsewhere it joins phrases: le sel et le poivre -->
  <rule match='["CC"]'><link>\w</link></rule>

  <!-- A comma stands for the conjunction that ends its list: du pain, du vin et du fromage -->
  <rule left='Noun' match='Comma' right='Noun, (Comma, Noun)*, And, [nominal]'><link>\w</link></rule>
  <rule left='Preposition, Noun' match='Comma'
        right='Preposition, Noun, (Comma, Preposition, Noun)*, And, Preposition'><link>\w</link></rule>
  <rule left='[adjective]' match='Comma' right='[adjective], (Comma, [adjective])*, And, [adjective]'>
    <link>\w</link>
  </rule>

  <example>
    <input><s><VN><w pos="VIMP">Entre</w></VN> <w pos="CC">et</w> <VN><w pos="VIMP">mange</w></VN></s></input>
    <output>[VN Entre] [clause-link et] [VN mange]</output>
  </example>
</grammar>
