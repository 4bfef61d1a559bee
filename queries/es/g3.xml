<!-- The category is the tag in capitals (Fc is FC, ncms000 is NCMS000), or the label of a phrase. -->
<partial-parse name="G3: clauses and sentences" grammar="g3.cfg"
               category="concat(translate(@pos, 'abcdefghijklmnopqrstuvwxyz', 'ABCDEFGHIJKLMNOPQRSTUVWXYZ'),
                                local-name(self::*[not(@pos)]))">
  <example>
    <input><s><sn><w>Ana</w></sn> <grup-verb><w>rema</w></grup-verb></s></input>
    <output>[frase [sn Ana] [sv [grup-verb rema]]]</output>
  </example>
</partial-parse>
