<!-- French branches to the right, so phrases are finished from the right: a head takes its dependents
     once nothing that could be one is still unfinished. Each pass builds one more level. -->
<grammar name="French phrases and clauses" match="longest-strict" normalize="yes">
  <use href="definitions.xml"/>
  <key name="first" select="descendant::w[1]"/>
  <!-- The kind of phrase that a COORD holds; empty if it joins clauses. -->
  <key name="conjunct" select="name(self::COORD[link]/*[last()])"/>

  <define name="Adverb" match='["ADV" or AdP]'/>
  <define name="Focus" match='["ADV" and text="notamment"|"en_particulier"|"particulièrement"|"surtout"
                                              |"par_exemple"|"peu"|"un_peu"|"juste"]'/>
  <define name="Phrase" match='[NP or PP or VPinf or Ssub or adjectival or participial]'/>

  <!-- Where a phrase may end: before anything but a head that is waiting for its own dependents. -->
  <define name="Settled" match='[not (nominal or adjective or participle or infinitive or relative or link
                                      or "P"|"P+D"|"CS"|"ADV" or text=","|"("|"-LRB-"|"^""|"«")]'/>
  <define name="Unclosed" match='[text="("|"-LRB-"], [text!=")"|"-RRB-"]*, $$'/>
  <define name="End" match='(Comma | Adverb | Quote)*, ($$ | Settled | Unclosed)'/>

  <define name="Complement" match='Quote?, (Phrase | Adverb | [aside] | [conjunct="NP"|"PP"]), Quote?'/>
  <define name="Complements" match='Complement*'/>
  <define name="Inset" match='Comma, (Phrase | Adverb)+, Comma'/>
  <!-- A second predicate stays in the clause: qui dort et rêve -->
  <define name="Predicate" match='[VN], Inset?, Complements, [COORD and conjunct="" and first="et"|"ou"]?'/>
  <define name="Clause" match='(Complement | Comma)*, Predicate'/>

  <!-- A noun takes the prepositional phrase after it, unless its preposition is one that usually gives the
       agent or the circumstances of a verb. -->
  <define name="NounModifier" match='Adverb*, [adjectival or participial] | [aside] | Comma?, [Srel] | [conjunct="NP"]
      | [PP and first!="par"|"pendant"|"après"|"avant"|"dans"|"lors#"|"depuis"|"selon"
                      |"chez"|"avec"|"pour"|"au_cours#"|"durant"]
      | [VPinf and first="de"|"d%"]'/>

  <!-- Every dependent is optional, so that a stranded word never keeps the rest of the sentence waiting. -->

  <!-- le port de pêche que tu connais -->
  <rule match='[nominal], NounModifier*' right='End'><NP>\w</NP></rule>
  <!-- avec du sel et sans sucre -->
  <rule match='Focus?, Preposition, (Quote?, Adverb*, [NP or PP or adjectival or participial or Ssub] | Adverb)?,
               [conjunct="PP"]*'
        right='End'><PP>\w</PP></rule>
  <!-- utile aux marins; froid et sec -->
  <rule match='[adjective], [PP and first="à"|"au"|"aux"]?, [conjunct="adjectival"]*'
        right='End'><adjectival>\w</adjectival></rule>
  <!-- bâti sur le sable -->
  <rule match='[participle], Complements, [conjunct="participial"]?' right='End'><participial>\w</participial></rule>
  <!-- pour voir la mer -->
  <rule match='(["P"|"ADVWH"], (Adverb | Quote)*)?, [text="ne_pas"|"ne_plus"]?, [infinitive], Complements,
               [conjunct="VPinf"]*'
        right='End'><VPinf>\w</VPinf></rule>

  <!-- qui dort au soleil -->
  <rule match='[relative], (Clause | Complements), [conjunct="Srel"]?' right='End'><Srel>\w</Srel></rule>
  <!-- quand la nuit tombe; comme son père -->
  <rule match='["CS"], (Clause | Complements), [conjunct="Ssub"]?' right='End'><Ssub>\w</Ssub></rule>

  <!-- An indirect question: il demande pourquoi tu pars -->
  <rule left='[VN or infinitive], Adverb*' match='["ADVWH"], Clause' right='End'><Ssub>\w</Ssub></rule>

  <!-- A conjunction takes what follows it, and the whole then joins a phrase of the same kind: et du vin -->
  <rule match='[link], Inset?, Adverb*, Quote?, (Phrase | [Srel])?' right='End'><COORD>\w</COORD></rule>
  <!-- mais le vent tombe -->
  <rule match='[clause-link], (Clause | Complements)' right='End'><COORD>\w</COORD></rule>
  <!-- A parenthesis goes with the phrase before it: le port (à marée basse) -->
  <rule match='[text="("|"-LRB-"], (Settled | Comma | Adverb)*, [text=")"|"-RRB-"]'><aside>\w</aside></rule>

  <example name="one pass builds one level">
    <input><s><w pos="P">sans</w> <nominal><w pos="NC">voile</w></nominal></s></input>
    <output>sans [NP [nominal voile]]</output>
  </example>
  <example name="and the next pass another">
    <input><s><w pos="P">sans</w> <NP><w pos="NC">voile</w></NP></s></input>
    <output>[PP sans [NP voile]]</output>
  </example>
</grammar>
