<!-- Sentences <s> and words <w>, from raw text or from the paragraphs <p> of TEI or other XML -->
<multiquery>
  <constraint test="descendant-or-self::p[not(ancestor::teiHeader)]"
              message="expected raw text, or XML with its text in paragraphs (&lt;p>), but this &lt;{name()}> has no such paragraph"/>
  <if-not test="descendant-or-self::p[not(ancestor::teiHeader)]" goto="end"/>

  <!-- The header is about the text and no part of it. Its paragraphs sit this out under another name. -->
  <rename select="//p[ancestor::teiHeader]" to="header-paragraph"/>

  <!-- Tokens, then abbreviations, then sentence ends, then <s>. -->
  <query href="../queries/any/paragraphs.xml"/>

  <rename select="//header-paragraph[ancestor::teiHeader]" to="p"/>
  <label name="end"/>
</multiquery>
