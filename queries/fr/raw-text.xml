<!-- Words as the Sequoia treebank has them: l' eau, du, dit -il, a -t-elle. -->
<multiquery name="French raw text">
  <if test=".//w" goto="words stand"/>
  <query href="../any/raw-text.xml"/>
  <grammar name="pronouns after their verb" tokenizer="../any/runs.xml" ignore=""
           select=".//w[contains(., '-')][not(* or @part or starts-with(., '-') or contains(., 'endez-vous'))]">
    <define name="Pronoun" match='($HYPHEN, "t")?, $HYPHEN,
                                  ("je" | "tu" | "il" | "elle" | "on" | "ce" | "nous" | "vous" | "ils" | "elles"
                                  | "moi" | "toi" | "le" | "la" | "les" | "lui" | "leur" | "y" | "en")'/>
    <rule left='$WORD | $LOWERCASE | $CAPITAL | $SMALL' match='Pronoun' right='Pronoun*, $$'><w>\w</w></rule>
  </grammar>
  <!-- <w>dit<w>-il</w></w> becomes <w>dit</w><w>-il</w> -->
  <rename select=".//w[w]" to="verb-and-pronouns"/>
  <tokenize select=".//verb-and-pronouns" tokenizer="../any/tokens.xml"/>
  <remove select=".//verb-and-pronouns" keep-content="yes"/>
  <goto label="done"/>

  <label name="words stand"/>
  <query href="../any/raw-text.xml"/>
  <label name="done"/>

  <example>
    <input><p>L'eau du puits a-t-elle gelé aujourd'hui ?</p></input>
    <output>[s L' eau du puits a -t-elle gelé aujourd'hui ?]</output>
  </example>
  <example name="other hyphens stay in their words">
    <input><p>Donne-le-moi au rendez-vous de Bar-le-Duc.</p></input>
    <output>[s Donne -le -moi au rendez-vous de Bar-le-Duc .]</output>
  </example>
</multiquery>
