<!-- The head takes nothing more, and its phrase becomes a clause. -->
<multiquery name="clause">
  <!-- A noun phrase before the verb that could be its subject is so, if there is no other: Мария чете. -->
  <constraint select=".//*[@open][not(ancestor::VPS)]" on-violation="backtrack"
              test="not(ancestor::VPC[@rank = 2]/*[@slot = 'NP'][not(@case)]/@agr = @agr)"/>
  <!-- What the frame asks for is not left to a higher verb: иска да говори за него. -->
  <constraint select="*[descendant-or-self::*/@open][following-sibling::*[1]/@slot != 'NP']" on-violation="backtrack"
              test="not(contains(descendant-or-self::*[@open]/@needs, concat(' ', following-sibling::*[1]/@slot, ' ')))"/>

  <grammar>
    <use href="definitions.xml"/>
    <define name="Comma" match='[text=","]'/>
    <!-- да шуми навън -->
    <rule match='[head="V-da"]'><CLDA slot="CLDA">\w</CLDA></rule>
    <!-- , че вали -->
    <rule match='Comma?, [text="че"], [head="V"], Comma?'><CLCHE slot="CLCHE">\w</CLCHE></rule>
    <!-- ако вали, -->
    <rule match='Comma?, [@pos="Cs"|"Prt"|"Prc"], [head="V"], Comma?'><CL>\w</CL></rule>
    <!-- за да спи -->
    <rule match='Comma?, [@pos="Cs" or w and @pos="R"], [head="V-da"], Comma?'><CL>\w</CL></rule>
    <!-- Only punctuation, or a conjunction at the start, stays outside the main clause. -->
    <rule left='$$, [@pos="punct"|"Cc"|"Cp"]*' match='[head="V"]' right='[@pos="punct"]*, $$'><S>\w</S></rule>
  </grammar>
  <if-not-changed goto="backtrack"/>
  <remove select=".//@open"/>
</multiquery>
