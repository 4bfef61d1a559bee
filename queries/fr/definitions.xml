<!-- What several French grammars need. -->
<definitions>
  <key name="tag" select="@pos"/>
  <define name="Comma" match='[text=","]'/>
  <define name="Quote" match='["PONCT" and text="^""|"«"|"»"]'/>
  <define name="Preposition" match='["P"|"P+D"]'/>
</definitions>
