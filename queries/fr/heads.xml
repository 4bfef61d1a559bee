<!-- Heads that take more than a glance at the next word to find. -->
<grammar name="French verbal nuclei and other heads" normalize="yes">
  <use href="definitions.xml"/>
  <key name="has" select="w/@pos"/>
  <key name="word" select="w"/>
  <define name="Adverb" match='["ADV"]'/>
  <define name="Degree" match='["ADV" and text="très"|"plus"|"moins"|"aussi"|"si"|"trop"|"assez"|"bien"|"tout"
                                              |"peu"|"beaucoup"|"fort"|"presque"|"extrêmement"|"relativement"]'/>
  <define name="Negation" match='[text="pas"|"plus"|"jamais"|"rien"|"point"|"guère"]'/>
  <define name="Quantity" match='["ADV#" and text="plus"|"moins"|"beaucoup"|"peu"|"trop"|"assez"|"tant"|"autant"|"combien"
                                                |"davantage"|"suffisamment"|"un_peu"|"énormément"]'/>
  <define name="Roughly" match='[text="près_de"|"plus_de"|"moins_de"|"environ"|"au_moins"|"quelque"|"presque"]'/>
  <define name="Floating" match='[noun and text="tout"|"tous"|"toutes"|"rien"] | [text="tous"|"toutes"]'/>
  <!-- Participles join their auxiliary over adverbs: n'a pas encore été vendu -->
  <define name="Participles" match='((Adverb | Floating)*, ["VPP"])*'/>
  <!-- The causative is one nucleus: fait cuire -->
  <define name="Causative" match='[verb and word="faire"|"fait"|"font"|"fera#"|"feront"|"faisa#"|"fit"|"fasse#"]'/>
  <define name="Infinitive" match='[verb and has="VINF"]'/>

  <!-- ne pas le dire -->
  <rule match='([verb and text="ne"|"n%"], Negation, Adverb?)?, [verb and word="faire"]?, Infinitive, Participles'>
    <infinitive><VN>\w</VN></infinitive>
  </rule>
  <!-- ayant compris -->
  <rule match='[verb and has="VPR"], Participles'><participle><VN>\w</VN></participle></rule>
  <!-- il est parti; elle l'a fait venir -->
  <rule match='[verb], Participles | Causative, Infinitive | [verb], Adverb*, ["VPP" and text="fait"], Infinitive'>
    <VN>\w</VN>
  </rule>

  <!-- A quantity is a determiner: beaucoup de vent, près de vingt ans -->
  <rule match='[noun] | Quantity, ["P" and text="de"|"d%"], [noun] | Roughly, [noun and has="DET"]'>
    <nominal>\w</nominal>
  </rule>
  <!-- A range is one determiner: 3 à 4 semaines -->
  <rule match='[noun and not has="NC"|"NPP"|"PRO"], [text="à"|"ou"|"±"|"+/-"], [noun and has="DET"]'><nominal>\w</nominal></rule>
  <!-- Quotation marks do not part a noun from its determiner: le " grand soir " -->
  <rule match='[noun and not has="NC"|"NPP"|"PRO"|"ET"], Quote, [noun], Quote?'><nominal>\w</nominal></rule>
  <rule left='["P"|"P+D" or text=","|":"]' match='Quote, [noun]'><nominal>\w</nominal></rule>

  <!-- très vite -->
  <rule match='Degree+, Adverb | [text="toujours"|"absolument"|"même"|"pratiquement"], [text="pas"|"plus"|"moins"]'><AdP>\w</AdP></rule>
  <!-- What is left of adjectives and participles stands after a noun or a verb: un port [breton] [oublié] -->
  <rule match='["PREF"]?, ["ADJ"|"ADJWH"]'><adjective>\w</adjective></rule>
  <rule match='["VPP"]'><participle>\w</participle></rule>

  <!-- A relative pronoun is a phrase in its clause: dont, avec lequel, qui -->
  <rule match='["PROREL" and text="dont"] | ["P+PRO"]'><relative><PP>\w</PP></relative></rule>
  <rule left='["P"]' match='["PROREL"]'><NP>\w</NP></rule>
  <rule match='["PROREL"]'><relative><NP>\w</NP></relative></rule>

  <example>
    <input><s><verb><w pos="CLS">il</w> <w pos="V">a</w></verb> <w pos="ADV">déjà</w> <w pos="VPP">dîné</w></s></input>
    <output>[VN [verb il a] déjà dîné]</output>
  </example>
</grammar>
