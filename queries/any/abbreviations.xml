<!-- An abbreviation keeps its full stop. The three lists have one entry a line, in any case. -->
<multiquery name="abbreviations">
  <grammar select="descendant-or-self::*[w[contains(., '.')]]"
           tokenizer="runs.xml" ignore="" normalize="yes">
    <!-- These lead up to something, so they never end a sentence: Dr. Watson, ул. Раковски. -->
    <list name="leading" href="abbreviations-leading.txt"/>
    <!-- These may end one: etc., г. -->
    <list name="others" href="abbreviations.txt"/>
    <!-- These are ordinary words too, unless a number follows: no. 5, art. 12. -->
    <list name="numbering" href="abbreviations-before-numbers.txt"/>

    <!-- A word as the lists write it. It may be in markup: <hi>Dr</hi>. -->
    <key name="entry" select="concat(self::w[not(@part)] | self::hi | self::abbr, '.')"/>
    <key name="initial" select="substring(normalize-space(), 1, 1)"/>
    <define name="Dot" match='[w and text="."]'/>
    <define name="Gap" match='($SPACE | [text=""])+'/>
    <define name="Capitalized" match='Gap, [text="^""|"“"|"„"|"«"|"¿"|"¡"]?, [initial=$CAPITAL]'/>
    <define name="Month" match='[text="Januar"|"Februar"|"März"|"April"|"Mai"|"Juni"|"Juli"|"August"
                                     |"September"|"Oktober"|"November"|"Dezember"|"Jahrhundert#"]'/>

    <rule match='[entry in leading or text in leading], Dot'><w>\w</w></rule>
    <rule match='[entry in numbering or text in numbering], Dot' right='Gap?, [initial=$NUMBER]'><w>\w</w></rule>

    <!-- J. Smith; but “So do I.” -->
    <rule match='[w and text=$CAPITAL and text!="I" and not @part], Dot'><w>\w</w></rule>

    <!-- Before a capital, one stop serves both the abbreviation and the sentence. -->
    <rule match='[entry in others or text in others], Dot | [w and text="#." and text in others]'
          right='Capitalized'><w>\w</w><sentence-end/></rule>
    <rule match='[entry in others or text in others], Dot'><w>\w</w></rule>

    <!-- Ordinals: the number of a paragraph, and German “am 3. Oktober”. -->
    <rule left='$$, Gap?' match='[w and text=$NUMBER and text="%@"], Dot' right='Capitalized'><w>\w</w></rule>
    <rule match='[w and text=$NUMBER and text="%@"], Dot' right='Gap, Month'><w>\w</w></rule>
  </grammar>

  <!-- <w><w>Dr</w><w>.</w></w> becomes <w>Dr.</w> -->
  <remove select=".//w[ancestor::w]" keep-content="yes"/>

  <example>
    <input><p><w>Dr</w><w>.</w> <w>Reed</w> <w>left</w><w>.</w></p></input>
    <output><p><w>Dr.</w> <w>Reed</w> <w>left</w><w>.</w></p></output>
  </example>
</multiquery>
