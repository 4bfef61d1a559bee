<multiquery name="English bare noun phrases, by boundary rules"
            expects="sentences (s) of words (w) with Penn Treebank tags in @pos"
            unit="s">
  <query href="../queries/en/penn-tags.xml"/>
  <boundaries rules="../queries/en/np.rules"/>
</multiquery>
