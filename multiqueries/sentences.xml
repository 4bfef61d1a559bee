<!-- The header of a TEI file is about the text and no part of it, so its paragraphs are left alone. -->
<multiquery name="Sentences (s) and words (w), in any language written with spaces"
            expects="raw text, or TEI or other XML with its text in paragraphs (p)"
            unit="p" outside="teiHeader">
  <!-- Sentences and words that are there already are somebody's decisions, and they stand. -->
  <if test=".//s" goto="done"/>
  <if test=".//w" goto="remaining words"/>

  <!-- Words. -->
  <query href="../queries/any/negation.xml"/>
  <tokenize tokenizer="../queries/any/tokens.xml"/>
  <query href="../queries/any/abbreviations.xml"/>
  <goto label="sentences"/>

  <label name="remaining words"/>
  <tokenize tokenizer="../queries/any/tokens.xml"/>

  <label name="sentences"/>
  <query href="../queries/any/sentence-ends.xml"/>
  <query href="../queries/any/sentence-spans.xml"/>
  <label name="done"/>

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
