<multiquery name="English shallow parse: the Penn constituents that begin with a word of their own"
            expects="sentences (s) of words (w) with Penn Treebank tags in @pos"
            unit="s">
  <query href="../queries/en/penn-tags.xml"/>
  <boundaries rules="../queries/en/shallow/base-phrases.rules"/>
  <query href="../queries/en/shallow/refinements.xml"/>
  <query href="../queries/en/shallow/attachment.xml"/>
  <query href="../queries/en/shallow/sentences.xml"/>
</multiquery>
