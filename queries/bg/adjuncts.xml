<!-- The head takes an adverb, a prepositional phrase or a clause for which its frame has no slot. -->
<multiquery name="head and adjunct">
  <grammar backtrack="optional">
    <use href="definitions.xml"/>
    <define name="Adjunct" match='[Adv or PP or CL or CLDA or @pos="Te"|"Tm"|"Ti"]'/>

    <!-- шуми навън -->
    <rule match='[head="V"|"V-da"], Adjunct'><VPA rank="5">\w</VPA></rule>
    <!-- навън шуми; a да-clause begins at да, or at its subject -->
    <rule match='Adjunct, [head="V"]'><VPA rank="6">\w</VPA></rule>
  </grammar>
  <if-not-changed goto="backtrack"/>
  <constraint select=".//*[@open]" on-violation="backtrack"
              test="not(ancestor::VPA[last()]/*/@slot) or not(contains(@needs, concat(' ', ancestor::VPA[last()]/*/@slot, ' ')))"/>
</multiquery>
