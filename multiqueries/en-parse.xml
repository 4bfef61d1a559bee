<multiquery name="Simple English clauses, parsed over their chunks: shallow, then deep"
            expects="sentences (s) of words (w) with Penn Treebank tags in @pos"
            unit="s">
  <!-- Shallow and sure. -->
  <query href="en-chunks.xml"/>

  <!-- Deep: take the first derivation that the constraints accept, and commit to it. -->
  <try else="chunks only"/>
  <pnep grammar="../queries/en/clauses.cfg"/>
  <query href="../queries/en/agreement.xml"/>
  <cut/>
  <goto label="end"/>

  <label name="chunks only"/>
  <set attribute="partial" value="yes"/>
  <label name="end"/>
</multiquery>
