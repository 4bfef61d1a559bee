<!-- The category is the tag in capitals (Fc is FC, ncms000 is NCMS000), or the label of a phrase. -->
<partial-parse name="G2: groups that agree in number" grammar="g2.cfg"
               category="concat(translate(@pos, 'abcdefghijklmnopqrstuvwxyz', 'ABCDEFGHIJKLMNOPQRSTUVWXYZ'),
                                local-name(self::*[not(@pos)]))"/>
