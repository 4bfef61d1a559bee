<!-- на ДПС; за него; до вчера -->
<grammar name="prepositional chunks">
  <rule match='[@pos="R"]+, [N or NPA or Pron or CoordP or M or A or Adv]'><PP>\w</PP></rule>

  <example>
    <input><s><w pos="R">до</w> <N><w pos="Ncmsh">брега</w></N></s></input>
    <output>[PP до [N брега]]</output>
  </example>
</grammar>
