<multiquery name="French constituents: NP, PP, VN, VPinf, COORD, Ssub, Srel and AdP"
            expects="sentences (s) of words (w) with the Sequoia treebank's tags in @pos"
            unit="s">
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
</multiquery>
