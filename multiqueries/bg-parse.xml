<!-- After section 4 of Simov, Simov and Osenova, “An XML Architecture for Shallow and Deep Processing”. -->
<multiquery name="Short Bulgarian sentences, parsed by valency: shallow, then deep"
            expects="Bulgarian sentences (s): raw text, or words (w) with or without BulTreeBank tags in @pos"
            unit="s" view="plain">
  <query href="../queries/bg/words.xml"/>
  <query href="../queries/bg/chunks.xml"/>
  <query href="../queries/bg/valency.xml"/>
  <query href="../queries/bg/analyses.xml"/>
  <query href="../queries/bg/tidy.xml"/>

  <example>
    <input><s>Учителят чете книга.</s></input>
    <output>[S [VPS [N Учителят] [VPC [V чете] [N книга]]]] .</output>
  </example>
  <example name="the phrase belongs to the verb, or to the noun">
    <input><s>Студентът чете книга в градината.</s></input>
    <output>[S [VPA [VPS [N Студентът] [VPC [V чете] [N книга]]] [PP в [N градината]]]] .</output>
    <output>[S [VPS [N Студентът] [VPC [V чете] [NPA [N книга] [PP в [N градината]]]]]] .</output>
  </example>
  <example name="with no verb, the chunks stay">
    <input><s>Нова книга.</s></input>
    <output>[NPA Нова книга] .</output>
  </example>
</multiquery>
