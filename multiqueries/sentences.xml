<!-- The header of a TEI file is about the text and no part of it, so its paragraphs are left alone. -->
<multiquery name="Sentences (s) and words (w), in any script"
            expects="raw text, or TEI or other XML with its text in paragraphs (p), verse lines (l) or the like"
            unit="p s ab lg l sp u head item cell label quote stage note
                  opener closer salute signed dateline byline trailer li td th h1 h2 h3 h4 h5 h6"
            outside="teiHeader" rest="warn">
  <!-- Sentences and words that are there already are somebody's decisions, and they stand. -->
  <tokenize tokenizer="../queries/any/words.xml" select="(. | .//p)[not(descendant-or-self::s or ancestor::s or ancestor::egXML)]"/>
  <query href="../queries/any/sentence-ends.xml"/>

  <example>
    <input><p>Dr. Reed didn't sail. It rained!</p></input>
    <output>[s Dr. Reed did n't sail .] [s It rained !]</output>
  </example>
  <example name="the sentence runs on after a quotation">
    <input><p>“Why?” she asked. Nobody knew.</p></input>
    <output>[s “ Why ? ” she asked .] [s Nobody knew .]</output>
  </example>
  <example name="markup stays">
    <input><p>It <hi>rained</hi>.</p></input>
    <output><p><s><w>It</w> <hi><w>rained</w></hi><w>.</w></s></p></output>
  </example>
</multiquery>
