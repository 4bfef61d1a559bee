<!-- What several layers of the English chunker need. -->
<definitions>
  <key name="tag" select="@pos"/>
  <!-- Of a verb group: the tag of its first word, and its last word. -->
  <key name="form" select="self::VP/*[1]/@pos"/>
  <key name="verb" select="self::VP/*[last()]"/>

  <list name="be" href="be.txt"/>
  <list name="have" href="have.txt"/>
  <list name="degree" href="degree-adverbs.txt"/>
  <list name="linking" href="linking-verbs.txt"/>
  <list name="sentential" href="sentence-adverbs.txt"/>
  <list name="periods" href="time-nouns.txt"/>
</definitions>
