<multiquery name="Spanish groups, verb phrases, clauses and sentences"
            expects="sentences (s) of words (w) with EAGLES tags in @pos, and lemmas in @lemma"
            unit="s">
  <query href="../queries/es/eagles-tags.xml"/>
  <query href="../queries/es/g2.xml"/>
  <query href="../queries/es/g3.xml"/>
</multiquery>
