<multiquery name="English chunks, of the CoNLL-2000 types"
            expects="sentences (s) of words (w) with Penn Treebank tags in @pos"
            unit="s" view="plain">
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

  <example>
    <input>The/DT old/JJ ferry/NN has/VBZ left/VBN for/IN the/DT island/NN ./.</input>
    <output>[NP The old ferry] [VP has left] [PP for] [NP the island] .</output>
  </example>
  <example>
    <input>She/PRP said/VBD that/IN the/DT sea/NN was/VBD very/RB calm/JJ</input>
    <output>[NP She] [VP said] [SBAR that] [NP the sea] [VP was] [ADJP very calm]</output>
  </example>
  <example name="a verb tagged as a noun">
    <input>Prices/NNS will/MD rally/NN</input>
    <output>[NP Prices] [VP will rally]</output>
  </example>
</multiquery>
