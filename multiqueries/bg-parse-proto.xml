<!-- The tags constrain less than the lexicon does, so there are more analyses. -->
<multiquery name="As bg-parse, without the valency lexicon"
            expects="Bulgarian sentences (s): raw text, or words (w) with or without BulTreeBank tags in @pos"
            unit="s" view="plain">
  <query href="../queries/bg/words.xml"/>
  <query href="../queries/bg/chunks.xml"/>
  <query href="../queries/bg/analyses.xml"/>
  <query href="../queries/bg/tidy.xml"/>

  <example name="the tag says that the verb is transitive">
    <input>Рибарят/Ncmsf кърпи/Vpitf-r3s мрежата/Ncfsd</input>
    <output>[S [VPS [N Рибарят] [VPC [V кърпи] [N мрежата]]]]</output>
  </example>
  <example>
    <input>Рибарят/Ncmsf дреме/Vpiif-r3s навън/Dl</input>
    <output>[S [VPA [VPS [N Рибарят] [V дреме]] [Adv навън]]]</output>
  </example>
</multiquery>
