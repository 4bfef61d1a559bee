<!-- The category is the tag in capitals (Fc is FC, ncms000 is NCMS000), or the label of a phrase. -->
<partial-parse name="G2: groups that agree in number" grammar="g2.cfg"
               category="concat(translate(@pos, 'abcdefghijklmnopqrstuvwxyz', 'ABCDEFGHIJKLMNOPQRSTUVWXYZ'),
                                local-name(self::*[not(@pos)]))">
  <example>
    <input>las/DA0FP0 barcas/NCFP000 blancas/AQ0FP0</input>
    <output>[sn las barcas blancas]</output>
  </example>
  <example name="no agreement, no group">
    <input>las/DA0FP0 barca/NCFS000</input>
    <output>[espec las] [sn barca]</output>
  </example>
</partial-parse>
