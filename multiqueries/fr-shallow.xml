<multiquery name="French constituents: NP, PP, VN, VPinf, COORD, Ssub, Srel and AdP"
            expects="sentences (s) of words (w) with the Sequoia treebank's tags in @pos"
            unit="s" view="plain">
  <query href="../queries/fr/sequoia-tags.xml"/>

  <!-- Heads, and what stands before them. Elements in lower case are scaffolding. -->
  <query href="../queries/fr/cores.xml"/>
  <query href="../queries/fr/heads.xml"/>
  <query href="../queries/fr/links.xml"/>

  <!-- What follows them, from the innermost phrase outwards. -->
  <label name="attach"/>
  <query href="../queries/fr/phrases.xml"/>
  <if-changed goto="attach"/>

  <remove keep-content="yes"
          select=".//noun | .//verb | .//nominal | .//adjective | .//participle | .//infinitive | .//relative
                  | .//link | .//clause-link | .//aside | .//adjectival | .//participial"/>

  <example>
    <input>Le/DET gardien/NC du/P+D phare/NC a/V allumé/VPP la/DET lampe/NC</input>
    <output>[NP Le gardien [PP du [NP phare]]] [VN a allumé] [NP la lampe]</output>
  </example>
  <example>
    <input>Elle/CLS regarde/V la/DET barque/NC qui/PROREL dérive/V</input>
    <output>[VN Elle regarde] [NP la barque [Srel [NP qui] [VN dérive]]]</output>
  </example>
</multiquery>
