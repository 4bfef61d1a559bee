<!-- A head without a subject takes a neighbour that agrees with it in person and number (A). -->
<multiquery name="head and subject">
  <grammar backtrack="optional">
    <key name="wants" select="descendant-or-self::*[@open][not(ancestor::VPS)]/@agr"/>
    <define name="Subject" match='[@slot="NP" and @agr="{A}" and not @case="oblique"]'/>

    <!-- дъждът шуми -->
    <rule match='Subject, [wants="{A}"]'><VPS rank="4">\w</VPS></rule>
    <!-- шуми дъждът -->
    <rule match='[wants="{A}"], Subject'><VPS rank="3">\w</VPS></rule>
  </grammar>
  <if-not-changed goto="backtrack"/>
</multiquery>
