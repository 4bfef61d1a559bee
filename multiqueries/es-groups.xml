<multiquery name="Spanish groups: first those that agree in number, then the rest"
            expects="sentences (s) of words (w) with EAGLES tags in @pos, and lemmas in @lemma"
            unit="s" view="plain">
  <query href="../queries/es/eagles-tags.xml"/>
  <query href="../queries/es/g2.xml"/>
  <query href="../queries/es/g1.xml"/>

  <example>
    <input>La/DA0FS0 barca/NCFS000 blanca/AQ0FS0 llega/VMIP3S0 a/SPS00 la/DA0FS0 isla/NCFS000</input>
    <output>[sn La barca blanca] [grup-verb llega] [sp a [sn la isla]]</output>
  </example>
  <example name="a group that does not agree is still found">
    <input>estas/DD0FP0 barca/NCFS000</input>
    <output>[sn estas barca]</output>
  </example>
</multiquery>
