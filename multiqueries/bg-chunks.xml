<multiquery name="Bulgarian chunks, with agreement: N, NPA, Pron, PP, V, V-da, Adv, A, M"
            expects="sentences (s) of words (w) with BulTreeBank tags in @pos"
            unit="s">
  <query href="../queries/bg/chunks.xml"/>
</multiquery>
