<!-- CoNLL-U puts universal tags in @upos, and keeps @pos for the language's own. Other formats have only @pos. -->
<multiquery>
  <if test=".//w/@upos" goto="upos"/>
  <expect select=".//w" attribute="pos" what="universal tags (there is no @upos)"
          remedy='for English, `cascade run en-tags` gives the tags, as does &lt;query href="en-tags"/> in a multiquery; for French, use fr-tags'
          values='"ADJ"|"ADP"|"ADV"|"AUX"|"CCONJ"|"DET"|"INTJ"|"NOUN"|"NUM"|"PART"|"PRON"|"PROPN"|"PUNCT"
                 |"SCONJ"|"SYM"|"VERB"|"X"|"SPACE"'/>
  <goto label="end"/>
  <label name="upos"/>
  <expect select=".//w" attribute="upos" what="universal tags"
          values='"ADJ"|"ADP"|"ADV"|"AUX"|"CCONJ"|"DET"|"INTJ"|"NOUN"|"NUM"|"PART"|"PRON"|"PROPN"|"PUNCT"
                 |"SCONJ"|"SYM"|"VERB"|"X"|"SPACE"'/>
  <label name="end"/>
</multiquery>
