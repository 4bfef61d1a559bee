<!-- The tags constrain less than the lexicon does, so there are more analyses. -->
<multiquery name="As bg-parse, without the valency lexicon"
            expects="Bulgarian sentences (s): raw text, or words (w) with or without BulTreeBank tags in @pos"
            unit="s">
  <query href="../queries/bg/words.xml"/>
  <query href="../queries/bg/chunks.xml"/>
  <query href="../queries/bg/analyses.xml"/>
  <query href="../queries/bg/tidy.xml"/>
</multiquery>
