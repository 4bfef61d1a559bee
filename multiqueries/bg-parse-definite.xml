<!-- The preference chooses between analyses, and never drops the last. -->
<multiquery name="As bg-parse, preferring definite subjects and indefinite objects"
            expects="Bulgarian sentences (s): raw text, or words (w) with or without BulTreeBank tags in @pos"
            unit="s" view="plain">
  <query href="../queries/bg/words.xml"/>
  <query href="../queries/bg/chunks.xml"/>
  <query href="../queries/bg/valency.xml"/>
  <query href="../queries/bg/analyses.xml"/>
  <query href="../queries/bg/definiteness.xml"/>
  <query href="../queries/bg/tidy.xml"/>

  <example name="the definite noun is the subject, wherever it stands">
    <input><s>Писмо написа жената.</s></input>
    <output>[S [VPS [VPC [N Писмо] [V написа]] [N жената]]] .</output>
  </example>
  <example name="the only analysis is kept">
    <input><s>Дете видя учителя.</s></input>
    <output>[S [VPS [N Дете] [VPC [V видя] [N учителя]]]] .</output>
  </example>
</multiquery>
