<!-- English chunks over Penn Treebank tags: <s><w pos="DT">The</w> …</s> -->
<multiquery unit="s">
  <query href="../queries/en/noun-groups.xml"/>
  <query href="../queries/en/verb-groups.xml"/>
  <query href="../queries/en/prepositions.xml"/>
</multiquery>
