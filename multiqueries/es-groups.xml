<multiquery name="Spanish groups: first those that agree in number, then the rest"
            expects="sentences (s) of words (w) with EAGLES tags in @pos, and lemmas in @lemma"
            unit="s">
  <query href="../queries/es/eagles-tags.xml"/>
  <query href="../queries/es/g2.xml"/>
  <query href="../queries/es/g1.xml"/>
</multiquery>
