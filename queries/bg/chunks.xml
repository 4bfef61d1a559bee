<multiquery name="chunks">
  <query href="btb-tags.xml"/>
  <query href="verb-chunks.xml"/>
  <query href="noun-chunks.xml"/>
  <!-- навън; много бързо; тук, тогава, как -->
  <grammar name="adverb chunks">
    <rule match='[@pos="Dq"]?, [@pos="D%"|"P%l"|"P%t"|"P%m"|"Pdq"|"Pds"|"Pic" and not @pos="Pr#"]'><Adv>\w</Adv></rule>
  </grammar>
  <query href="prepositions.xml"/>
</multiquery>
