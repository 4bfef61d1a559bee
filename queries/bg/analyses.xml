<!-- Every full analysis; or, only if there is none, the chunks, marked as partial. -->
<multiquery name="analyses">
  <query href="proto-valency.xml"/>
  <try else="full"/>

  <!-- A trial run, which leaves nothing behind. It fails just when the sentence has an analysis. -->
  <multiquery name="there is no analysis">
    <try else="none"/>
    <query href="deep.xml"/>
    <cut scope="local"/>
    <goto label="backtrack"/>
    <label name="none"/>
  </multiquery>
  <cut scope="local"/>
  <set attribute="partial" value="yes"/>
  <goto label="end"/>

  <label name="full"/>
  <query href="deep.xml"/>
  <label name="end"/>
</multiquery>
