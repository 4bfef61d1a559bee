<multiquery name="English trees, by a model, with Penn Treebank labels"
            expects="raw text, paragraphs (p), or sentences (s) with or without words and tags"
            unit="p s" outside="teiHeader" rest="warn">
  <if-not test="self::p[not(.//s | .//sentence)]" goto="sentences"/>
  <query href="../queries/en/raw-text.xml"/>

  <label name="sentences"/>
  <multiquery unit="s" view="plain">
    <query href="../queries/en/raw-text.xml"/>
    <!-- Tagged sentences go straight on. A universal tag in @pos only stands in for one. -->
    <if-not test="(.//w | .//pc | .//c)[not(@pos) or @pos = '' or @pos = '_' or @pos = @upos]" goto="tagged"/>
    <tag model="en"/>
    <label name="tagged"/>
  </multiquery>

  <!-- A plain sentence keeps its choice point, so that a later step or an annotator can go on to the next tree. -->
  <if test="self::s[.//w][not(.//w/*)]" goto="plain"/>
  <multiquery unit="s" view="plain"><parse model="en"/></multiquery>
  <goto label="end"/>
  <label name="plain"/>
  <parse model="en"/>
  <label name="end"/>

  <example>
    <input>The/DT ferry/NN left/VBD the/DT island/NN ./.</input>
    <output>[S [NP The ferry] [VP left [NP the island]] .]</output>
  </example>
</multiquery>
