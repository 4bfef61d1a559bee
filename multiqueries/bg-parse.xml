<!-- After section 4 of Simov, Simov and Osenova, “An XML Architecture for Shallow and Deep Processing”. -->
<multiquery name="Short Bulgarian sentences, parsed by valency: shallow, then deep"
            expects="Bulgarian sentences (s): raw text, or words (w) with or without BulTreeBank tags in @pos"
            unit="s">
  <query href="../queries/bg/words.xml"/>
  <query href="../queries/bg/chunks.xml"/>
  <query href="../queries/bg/valency.xml"/>
  <query href="../queries/bg/analyses.xml"/>
  <query href="../queries/bg/tidy.xml"/>
</multiquery>
