<!-- Flat chunks, named as in CoNLL-2000. The rules know no language and no word order: a modifier goes with
     the head after it if there is one, and otherwise with the head before it. They use @feats where the
     tagger gives it, and never the dependencies. -->
<grammar name="Chunks over universal tags">
  <key name="tag" select="@upos | self::*[not(@upos)]/@pos"/>

  <define name="Noun" match='["NOUN"|"PROPN"]'/>
  <define name="Hyphen" match='[text="-" and @misc="#SpaceAfter=No#"]'/>
  <define name="Possessive" match='["PRON" and @feats="#Poss=Yes#"]'/>
  <define name="Determiner" match='["DET"] | Possessive'/>
  <define name="Number" match='["SYM"]?, ["NUM"]+, ["SYM"]?'/>
  <define name="Adjectives" match='["ADJ"], ((["CCONJ"] | Hyphen)?, ["ADJ"])*'/>

  <!-- Only after a determiner is an adverb or a participle surely inside the phrase: a badly torn sail -->
  <define name="Attribute" match='["ADV"]*, (Adjectives, ([text=","], Adjectives)* | ["VERB" and @feats="#VerbForm=Part#"])
                                  | Number, Hyphen?'/>
  <define name="Before" match='Determiner+, Attribute* | (Number | Adjectives, Determiner?)*'/>
  <!-- Compounds and names: harbour master, Santa Cruz -->
  <define name="Head" match='Noun, (Hyphen?, Noun)*'/>
  <!-- An adjective marked for degree alone does not agree with the noun, and is taken to be a predicate:
       painted the boat red -->
  <define name="After" match='(["ADJ" and not @feats="Degree=%%%"], (["CCONJ"], ["ADJ"])? | ["NUM"])+, Determiner? | Determiner'/>
  <define name="NoNoun" match='$$ | [not "NOUN"|"PROPN"|"ADJ"|"NUM"|"DET"]'/>

  <!-- the two old boats -->
  <rule match='Before, Head'><NP>\w</NP></rule>
  <!-- una barca blanca; perahu kecil itu; лодката му -->
  <rule match='Before, Head, After' right='NoNoun'><NP>\w</NP></rule>
  <!-- A determiner opens the next phrase: vende [una barca blanca] [cada año] -->
  <rule match='Before, Head, ["ADJ" and not @feats="Degree=%%%"]+' right='["DET"], Attribute*, Noun'><NP>\w</NP></rule>
  <!-- With no noun: she, these, the poor, all three -->
  <rule match='["PRON"] | Determiner+, (Adjectives | Number)? | Number'><NP>\w</NP></rule>

  <!-- Adverbs, particles and clitics between an auxiliary and its verb are caught in the group. -->
  <define name="Caught" match='["ADV"|"PART"|"AUX" or "PRON" and @feats="#Reflex=Yes#"]'/>
  <define name="Verb" match='["PART"]*, (["AUX"], Caught*)?, ["VERB"]'/>
  <define name="ClauseEnd" match='["PART"]*, ($$ | ["PUNCT"|"CCONJ"|"SCONJ"])'/>

  <!-- has not yet sailed; to sail -->
  <rule match='Verb'><VP>\w</VP></rule>
  <!-- Where the verb ends the clause, its auxiliaries follow it: gekauft worden ist -->
  <rule match='Verb, ["AUX"]+' right='ClauseEnd'><VP>\w</VP></rule>
  <!-- A copula, or an auxiliary parted from its verb: will not be -->
  <rule match='["PART"]*, ["AUX"], (Caught*, ["AUX"])?'><VP>\w</VP></rule>

  <!-- As in CoNLL-2000 the adposition is a chunk by itself, so it may stand on either side of its noun:
       [on] [the pier]; [港] [で] -->
  <rule match='["ADP"]+'><PP>\w</PP></rule>
  <!-- because -->
  <rule match='["SCONJ"]+'><SBAR>\w</SBAR></rule>
  <!-- rather cold and wet -->
  <rule match='["ADV"]*, Adjectives' right='NoNoun | ["DET"]'><ADJP>\w</ADJP></rule>
  <rule match='Adjectives'><ADJP>\w</ADJP></rule>
  <!-- very soon -->
  <rule match='["ADV"]+'><ADVP>\w</ADVP></rule>

  <example name="German, with the auxiliary last">
    <input>weil/SCONJ sie/PRON das/DET Boot/NOUN verkauft/VERB hat/AUX</input>
    <output>[SBAR weil] [NP sie] [NP das Boot] [VP verkauft hat]</output>
  </example>
</grammar>
