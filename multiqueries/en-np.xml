<multiquery name="English bare noun phrases, by boundary rules"
            expects="sentences (s) of words (w) with Penn Treebank tags in @pos"
            unit="s" view="plain">
  <query href="../queries/en/penn-tags.xml"/>
  <boundaries rules="../queries/en/np.rules"/>

  <example>
    <input>The/DT old/JJ ferry/NN carries/VBZ sheep/NNS to/TO the/DT island/NN</input>
    <output>[NP The old ferry] carries [NP sheep] to [NP the island]</output>
  </example>
  <example name="a determiner opens the next phrase">
    <input>She/PRP gave/VBD the/DT pilot/NN a/DT map/NN</input>
    <output>[NP She] gave [NP the pilot] [NP a map]</output>
  </example>
</multiquery>
