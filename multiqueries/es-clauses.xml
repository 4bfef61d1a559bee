<multiquery name="Spanish groups, verb phrases, clauses and sentences"
            expects="sentences (s) of words (w) with EAGLES tags in @pos, and lemmas in @lemma"
            unit="s" view="plain">
  <query href="../queries/es/eagles-tags.xml"/>
  <query href="../queries/es/g2.xml"/>
  <query href="../queries/es/g3.xml"/>

  <example>
    <input>El/DA0MS0 pescador/NCMS000 vende/VMIP3S0 sardinas/NCFP000</input>
    <output>[frase [sn El pescador] [sv [grup-verb vende] [sn sardinas]]]</output>
  </example>
  <example>
    <input>Ana/NP00000 dice/VMIP3S0 que/CS llueve/VMIP3S0</input>
    <output>[frase [sn Ana] [sv [grup-verb dice] [prop [subord que] [sv [grup-verb llueve]]]]]</output>
  </example>
</multiquery>
