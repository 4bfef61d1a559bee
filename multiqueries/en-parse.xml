<!-- English clauses, parsed over the chunks; from Penn Treebank tags: <s><w pos="DT">The</w> …</s> -->
<multiquery unit="s">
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
