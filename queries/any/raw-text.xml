<!-- Makes words of the raw text in a sentence, and sentences too in a paragraph. -->
<multiquery name="raw text">
  <if test="self::p" goto="paragraph"/>
  <if-not test=".//w | .//pc | .//c" goto="words"/>

  <!-- Words that are there already stand. -->
  <if-not test="text()[normalize-space()]" goto="done"/>
  <label name="words"/>
  <tokenize tokenizer="words.xml"/>
  <goto label="done"/>

  <label name="paragraph"/>
  <query href="../../multiqueries/sentences.xml"/>
  <label name="done"/>

  <example name="a sentence stays one">
    <input><s>Bring oars etc. Don't wait.</s></input>
    <output><s><w>Bring</w> <w>oars</w> <w>etc.</w> <w>Do</w><w>n't</w> <w>wait</w><w>.</w></s></output>
  </example>
</multiquery>
