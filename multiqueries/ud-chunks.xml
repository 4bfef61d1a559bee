<multiquery name="Chunks for any language: NP, VP, PP, ADJP, ADVP and SBAR"
            expects="sentences (s) of words (w) with universal tags in @upos or @pos, as in CoNLL-U"
            unit="s" view="plain">
  <query href="../queries/ud/universal-tags.xml"/>
  <query href="../queries/ud/chunks.xml"/>

  <example name="English">
    <input>The/DET old/ADJ ferry/NOUN has/AUX left/VERB for/ADP Malta/PROPN</input>
    <output>[NP The old ferry] [VP has left] [PP for] [NP Malta]</output>
  </example>
  <example name="Spanish, with the adjective after its noun">
    <input>Una/DET barca/NOUN blanca/ADJ llega/VERB hoy/ADV</input>
    <output>[NP Una barca blanca] [VP llega] [ADVP hoy]</output>
  </example>
</multiquery>
