<!-- From raw text to tagged words. Tokens and tags that are there already stand. -->
<multiquery name="tagged words">
  <tokenize tokenizer="../any/tokens.xml"/>
  <if-not test="w[not(@pos)]" goto="done"/>
  <query href="token-classes.xml"/>

  <!-- The hierarchy of lexicons, which a language model wrote. The first that knows a word wins. -->
  <lookup select="w[not(@pos)][@class = 'abbreviation' or @class = 'name']">
    <lexicon href="lexicons/abbreviations.tsv"/>
    <lexicon href="lexicons/names.tsv"/>
  </lookup>
  <lookup select="w[not(@pos)]" normalize="yes">
    <lexicon href="lexicons/multiwords.tsv"/>
    <lexicon href="lexicons/function-words.tsv"/>
    <lexicon href="lexicons/morphology.tsv"/>
  </lookup>

  <query href="guessing.xml"/>
  <query href="disambiguation.xml"/>
  <label name="done"/>
</multiquery>
