<!-- Does what ../any/raw-text.xml does, with the English words of ud-words.xml. -->
<multiquery name="English raw text">
  <if test="self::p" goto="paragraph"/>
  <if test="(.//w | .//pc | .//c) and not(text()[normalize-space()])" goto="done"/>
  <tokenize tokenizer="ud-words.xml"/>
  <goto label="done"/>

  <label name="paragraph"/>
  <tokenize tokenizer="ud-words.xml" select="(. | .//p)[not(descendant-or-self::s or ancestor::s or ancestor::egXML)]"/>
  <query href="../any/sentence-ends.xml"/>
  <label name="done"/>

  <example>
    <input><p>Well-fed seals cannot fly.</p></input>
    <output>[s Well - fed seals can not fly .]</output>
  </example>
</multiquery>
