<!-- Turns the stretches between <sentence-end/> marks into <s>. -->
<multiquery name="sentence spans">
  <!-- Markup with an end inside it cannot go into a sentence, so the sentences go into it. -->
  <grammar select="descendant-or-self::*[.//sentence-end]">
    <key name="ends" select="boolean(descendant-or-self::sentence-end)"/>
    <key name="words" select="boolean(normalize-space())"/>
    <define name="Words" match='[ends="false" and words="true"]'/>
    <rule match='Words, ([ends="false"]*, Words)?'><s>\w</s></rule>
  </grammar>

  <!-- Two <s> with no end between them are parts of one sentence: initial, medial or final. -->
  <set select=".//s[(following::s[1] | following::sentence-end[1])[1]/self::s]"
       attribute="part" value="I"/>
  <set select=".//s[(preceding::s[1] | preceding::sentence-end[1])[last()]/self::s]"
       attribute="part" value="{substring('FM', 1 + count(@part), 1)}"/>

  <remove select=".//sentence-end"/>

  <example>
    <input><p><w>Stop</w><w>!</w><sentence-end/> <w>Wait</w><w>.</w><sentence-end/></p></input>
    <output>[s Stop !] [s Wait .]</output>
  </example>
</multiquery>
