<multiquery name="English tags, by a model: Penn Treebank tags in @pos, and universal ones in @upos"
            expects="raw text, paragraphs (p), or sentences (s) with or without words and tags"
            unit="p s" outside="teiHeader" rest="warn">
  <if-not test="self::p[not(.//s | .//sentence)]" goto="sentences"/>
  <query href="../queries/en/raw-text.xml"/>

  <label name="sentences"/>
  <multiquery unit="s" view="plain">
    <query href="../queries/en/raw-text.xml"/>
    <tag model="en"/>
  </multiquery>

  <example>
    <input><p>The city</p></input>
    <output><p><s><w pos="DT" upos="DET">The</w> <w pos="NN" upos="NOUN">city</w></s></p></output>
  </example>
</multiquery>
