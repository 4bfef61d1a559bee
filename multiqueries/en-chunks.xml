<multiquery name="English chunks, of the CoNLL-2000 types"
            expects="sentences (s) of words (w) with Penn Treebank tags in @pos"
            unit="s">
  <query href="../queries/en/penn-tags.xml"/>
  <query href="../queries/en/noun-groups.xml"/>
  <query href="../queries/en/verb-groups.xml"/>
  <query href="../queries/en/prepositions.xml"/>
</multiquery>
