<!-- Noun phrases larger than a chunk. -->
<multiquery name="noun phrases">
  <!-- A prepositional phrase after a noun may belong to it or to a verb: видя човека с бинокъла.
       The noun comes first for на, which marks possession, unless a verb has a use for на. -->
  <constraint mode="insert" target="@host" backtrack="yes"
              select="PP[preceding-sibling::*[1][self::N or self::NPA or self::PP[N or NPA]]]/*[1]"
              values="if (. = 'на' and not(../../*[contains(@frames, 'на')])) then ('noun', 'verb') else ('verb', 'noun')"/>
  <remove select="PP" keep-content="yes"/>

  <!-- Иван и Мария -->
  <grammar name="coordination">
    <rule match='[N or NPA or Pron], ([@pos="Cp"], [N or NPA or Pron])+'><CoordP>\w</CoordP></rule>
  </grammar>

  <!-- книгата на брата на Иван: first the whole chain, then its links, from the right. -->
  <grammar name="noun with adjuncts">
    <rule match='[N or NPA or CoordP], ([@host="noun"], [@pos="R"]*, [not @pos])+'><NPA>\w</NPA></rule>
  </grammar>
  <label name="link"/>
  <grammar select="NPA[*/@host]">
    <rule match='[@pos="R"]+, [not (@pos or PP)]' right="$$"><PP>\w</PP></rule>
    <rule left='[@pos="R"]' match='[not @pos], [PP]'><NPA>\w</NPA></rule>
  </grammar>
  <if-changed goto="link"/>
  <query href="prepositions.xml"/>

  <example>
    <input><s><N><w pos="Ncmsi">хляб</w></N> <w pos="Cp">и</w> <N><w pos="Ncfsi">сол</w></N></s></input>
    <output>[CoordP [N хляб] и [N сол]]</output>
  </example>
</multiquery>
