<multiquery name="French tags, by a model: Sequoia tags in @pos, and universal ones in @upos"
            expects="raw text, paragraphs (p), or sentences (s) with or without words and tags"
            unit="p s" outside="teiHeader" rest="warn">
  <if-not test="self::p[not(.//s | .//sentence)]" goto="sentences"/>
  <query href="../queries/fr/raw-text.xml"/>

  <label name="sentences"/>
  <multiquery unit="s" view="plain">
    <query href="../queries/fr/raw-text.xml"/>
    <tag model="fr"/>
  </multiquery>

  <example>
    <input><p>La ville</p></input>
    <output><p><s><w pos="DET" upos="DET">La</w> <w pos="NC" upos="NOUN">ville</w></s></p></output>
  </example>
</multiquery>
