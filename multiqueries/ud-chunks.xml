<multiquery name="Chunks for any language: NP, VP, PP, ADJP, ADVP and SBAR"
            expects="sentences (s) of words (w) with universal tags in @upos or @pos, as in CoNLL-U"
            unit="s">
  <query href="../queries/ud/universal-tags.xml"/>
  <query href="../queries/ud/chunks.xml"/>
</multiquery>
