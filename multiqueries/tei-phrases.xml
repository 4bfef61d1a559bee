<!-- TEI's own names begin with a small letter, and have no hyphen or underscore. -->
<multiquery name="Phrases as TEI's phr, with their label in @type"
            expects="sentences (s) with phrases such as NP, from a chunker or parser"
            unit="s" outside="teiHeader">
  <set select=".//*[namespace-uri() = namespace-uri(/*)][matches(local-name(), '^\p{Lu}|[-_]')]"
       attribute="found-label" value="{(@cat, local-name())[1]}"/>
  <set select=".//node[@cat]" attribute="found-label" value="{@cat}"/>
  <rename select=".//*[@found-label]/@type" to="subtype"/>
  <rename select=".//*[@found-label]" to="phr"/>
  <remove select=".//phr[@found-label]/@cat"/>
  <rename select=".//phr/@found-label" to="type"/>

  <example>
    <input><s><NP><persName><w>Ada</w></persName></NP> <VP><w>rows</w></VP></s></input>
    <output><s><phr type="NP"><persName><w>Ada</w></persName></phr> <phr type="VP"><w>rows</w></phr></s></output>
  </example>
</multiquery>
