<!-- A sentence gets brackets only if it begins with a word of its own. Then the scaffolding goes. -->
<multiquery name="sentences">
  <grammar>
    <!-- `` It rose , '' said the baker . -->
    <rule left="$$" match='[@pos="``"], []*, [@pos="&apos;&apos;"], [VP and text="said"|"says"|"adds"], []*'><SINV>\w</SINV></rule>
    <!-- But the river rose . -->
    <rule left="$$" match='[@pos="CC"|"``"], []*, [VP], []*'><S>\w</S></rule>
  </grammar>
  <remove select=".//unbracketed | .//stranded | .//compound" keep-content="yes"/>
  <remove select=".//VP/@form | .//PP/@form"/>

  <example>
    <input><s><w pos="CC">But</w> <NP><w pos="PRP">it</w></NP> <VP><w pos="VBD">sank</w></VP></s></input>
    <output>[S But [NP it] [VP sank]]</output>
  </example>
</multiquery>
