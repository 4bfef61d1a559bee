<multiquery name="English chunks, of the CoNLL-2000 types"
            expects="sentences (s) of words (w) with Penn Treebank tags in @pos"
            unit="s">
  <query href="../queries/en/penn-tags.xml"/>

  <!-- Second thoughts about tags. They go on <retag> wrappers, so the words keep their own. -->
  <query href="../queries/en/chunks/nouns-and-verbs.xml"/>
  <query href="../queries/en/chunks/modifiers.xml"/>

  <!-- The chunks, surest first. Each layer sees those before it as single items. -->
  <query href="../queries/en/chunks/fixed-phrases.xml"/>
  <query href="../queries/en/chunks/times.xml"/>
  <query href="../queries/en/chunks/noun-groups.xml"/>
  <query href="../queries/en/chunks/verb-groups.xml"/>
  <query href="../queries/en/chunks/infinitives.xml"/>
  <query href="../queries/en/chunks/adjectives-and-adverbs.xml"/>
  <query href="../queries/en/chunks/prepositions.xml"/>

  <remove select=".//retag" keep-content="yes"/>
</multiquery>
