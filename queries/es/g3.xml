<!-- The category is the tag in capitals (Fc is FC, ncms000 is NCMS000), or the label of a phrase. -->
<partial-parse name="G3: clauses and sentences" grammar="g3.cfg"
               category="concat(translate(@pos, 'abcdefghijklmnopqrstuvwxyz', 'ABCDEFGHIJKLMNOPQRSTUVWXYZ'),
                                local-name(self::*[not(@pos)]))"/>
