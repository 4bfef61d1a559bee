<!-- Every <p>, one at a time, to <s> and <w>. Run by itself, it streams a corpus of any size. -->
<multiquery unit="p">
  <!-- Sentences and words that are there already are somebody's decisions, and they stand. -->
  <if test=".//s" goto="done"/>
  <if test=".//w" goto="remaining words"/>

  <!-- Words. -->
  <query href="negation.xml"/>
  <tokenize tokenizer="tokens.xml"/>
  <query href="abbreviations.xml"/>
  <goto label="sentences"/>

  <label name="remaining words"/>
  <tokenize tokenizer="tokens.xml"/>

  <label name="sentences"/>
  <query href="sentence-ends.xml"/>
  <query href="sentence-spans.xml"/>
  <label name="done"/>
</multiquery>
