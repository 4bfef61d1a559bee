<multiquery name="Universal Dependencies in any language, by a model with a pretrained encoder"
            expects="raw text, paragraphs (p), or sentences (s) with or without words and tags"
            unit="p s" outside="teiHeader" rest="warn">
  <if-not test="self::p[not(.//s | .//sentence)]" goto="sentences"/>
  <query href="../queries/any/raw-text.xml"/>

  <label name="sentences"/>
  <multiquery unit="s" view="plain">
    <query href="../queries/any/raw-text.xml"/>
    <tag model="ud" gives="all"/>
  </multiquery>

  <!-- A sentence keeps its choice point, so that a later step or an annotator can go on to the next tree. -->
  <if test="self::s" goto="one"/>
  <multiquery unit="s"><attach model="ud"/></multiquery>
  <goto label="end"/>
  <label name="one"/>
  <attach model="ud"/>
  <label name="end"/>

  <example>
    <input><s>Vogels zingen.</s></input>
    <output>OUT</output>
  </example>
</multiquery>
