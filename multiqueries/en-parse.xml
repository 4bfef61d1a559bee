<multiquery name="Simple English clauses, parsed over their chunks: shallow, then deep"
            expects="sentences (s) of words (w) with Penn Treebank tags in @pos"
            unit="s" view="plain">
  <!-- Shallow and sure. -->
  <query href="en-chunks.xml"/>

  <!-- Deep: take the first derivation that the constraints accept, and commit to it. -->
  <try else="chunks only"/>
  <pnep grammar="../queries/en/clauses.cfg"/>
  <query href="../queries/en/agreement.xml"/>
  <cut/>
  <goto label="end"/>

  <label name="chunks only"/>
  <set attribute="partial" value="yes"/>
  <label name="end"/>

  <example>
    <input>The/DT pilot/NN reads/VBZ a/DT map/NN ./.</input>
    <output>[S [NP The pilot] [Predicate [VP reads] [NP a map]] .]</output>
  </example>
  <example name="a preposition goes with the noun before it">
    <input>Gulls/NNS follow/VBP the/DT ferry/NN from/IN Malta/NNP ./.</input>
    <output>[S [NP Gulls] [Predicate [VP follow] [NP [NP the ferry] [PrepP [PP from] [NP Malta]]]] .]</output>
  </example>
  <example name="without agreement, the chunks stay">
    <input>The/DT pilots/NNS reads/VBZ ./.</input>
    <output>[NP The pilots] [VP reads] .</output>
  </example>
</multiquery>
