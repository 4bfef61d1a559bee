<multiquery name="Bulgarian chunks, with agreement: N, NPA, Pron, PP, V, V-da, Adv, A, M"
            expects="sentences (s) of words (w) with BulTreeBank tags in @pos"
            unit="s" view="plain">
  <query href="../queries/bg/chunks.xml"/>

  <example>
    <input>Старата/Afsd лодка/Ncfsi стои/Vpiif-r3s до/R брега/Ncmsh</input>
    <output>[NPA Старата лодка] [V стои] [PP до [N брега]]</output>
  </example>
  <example name="the verbal complex">
    <input>Тя/Ppe-os3f не/Tn иска/Vpitf-r3s да/Tx го/Ppetas3m продаде/Vpptf-r3s</input>
    <output>[Pron Тя] [V не иска] [V-da да го продаде]</output>
  </example>
  <example name="no agreement, no chunk">
    <input>стар/Amsi лодка/Ncfsi</input>
    <output>[A стар] [N лодка]</output>
  </example>
</multiquery>
