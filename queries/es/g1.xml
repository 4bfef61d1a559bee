<!-- The category is the tag in capitals (Fc is FC, ncms000 is NCMS000), or the label of a phrase. -->
<multiquery>
  <partial-parse name="G1: groups" grammar="g1.cfg"
                 category="concat(translate(@pos, 'abcdefghijklmnopqrstuvwxyz', 'ABCDEFGHIJKLMNOPQRSTUVWXYZ'),
                                  local-name(self::*[not(@pos)]))"/>
  <!-- Pieces that G1 has joined make one flat group, as they would in G2. -->
  <remove select=".//sn/sn | .//sn/espec | .//sn/s-adj | .//sp/prep" keep-content="yes"/>

  <example name="agreement is not asked for">
    <input>las/DA0FP0 barca/NCFS000</input>
    <output>[sn las barca]</output>
  </example>
</multiquery>
