<multiquery name="English shallow parse: the Penn constituents that begin with a word of their own"
            expects="sentences (s) of words (w) with Penn Treebank tags in @pos"
            unit="s" view="plain">
  <query href="../queries/en/penn-tags.xml"/>
  <boundaries rules="../queries/en/shallow/base-phrases.rules"/>
  <query href="../queries/en/shallow/refinements.xml"/>
  <query href="../queries/en/shallow/attachment.xml"/>
  <query href="../queries/en/shallow/sentences.xml"/>

  <example>
    <input>The/DT ferry/NN sailed/VBD to/TO the/DT island/NN ./.</input>
    <output>[NP The ferry] [VP sailed [PP to [NP the island]]] .</output>
  </example>
  <example>
    <input>But/CC we/PRP stayed/VBD because/IN the/DT wind/NN rose/VBD ./.</input>
    <output>[S But [NP we] [VP stayed [SBAR because [NP the wind] [VP rose]]] .]</output>
  </example>
</multiquery>
