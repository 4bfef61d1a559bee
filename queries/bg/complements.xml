<!-- The head takes a neighbour that fills a slot (S) of its frame: the one on the right first. -->
<multiquery name="head and complement">
  <try else="fronted"/>
  <grammar>
    <key name="needs" select="descendant-or-self::*[@open]/@needs"/>
    <!-- чете книга; говори за него; иска да спи -->
    <rule match='[needs="# {S} #"], [@slot="{S}" and not @case="nominative"]'><VPC rank="1" fills="$S">\w</VPC></rule>
    <!-- е учител; е стара; е вкъщи -->
    <rule match='[needs="# PRD #"], [A or PP or Adv or @slot="NP" and not @case="oblique"]'><VPC rank="1" fills="PRD">\w</VPC></rule>
  </grammar>
  <goto label="taken"/>

  <!-- Nothing is fronted within a да-clause. -->
  <label name="fronted"/>
  <grammar>
    <key name="needs" select="descendant-or-self::V[@open]/@needs"/>
    <!-- лоша шега изигра -->
    <rule match='[@slot="{S}" and not @case="nominative"], [needs="# {S} #"]'><VPC rank="2" fills="$S">\w</VPC></rule>
    <!-- хубава е -->
    <rule match='[A or Adv], [needs="# PRD #"]'><VPC rank="2" fills="PRD">\w</VPC></rule>
  </grammar>

  <label name="taken"/>
  <if-not-changed goto="backtrack"/>
  <set select=".//*[@open]" attribute="needs"
       value="{substring-before(@needs, concat(' ', ancestor::VPC[last()]/@fills, ' '))} {substring-after(@needs, concat(' ', ancestor::VPC[last()]/@fills, ' '))}"/>
</multiquery>
