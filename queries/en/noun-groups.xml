<grammar name="noun groups">
  <key name="tag" select="@pos"/>
  <define name="Determiner" match='["PDT"]?, ["DT"|"PRP$"|"WP$"|"POS"]'/>
  <define name="Adjective" match='["RB"|"RBS"]?, ["JJ#"]'/>
  <define name="Modifier" match='["JJ#"|"CD"|"NN#"|"$"|"^#"]'/>
  <define name="Head" match='["NN#"|"CD"]'/>

  <!-- After a determiner, participles and coordinated adjectives are modifiers too. -->
  <rule match='Determiner, (Adjective, [","|"CC"]? | ["VBN"|"VBG"] | Modifier)*, Head'><NP>\w</NP></rule>
  <rule match='["PDT"]?, ["DT"], ["JJ#"]+'><NP>\w</NP></rule>
  <rule match='[text="about"|"nearly"|"only"|"almost"], ["$"]?, ["CD"], (Modifier*, Head)?'><NP>\w</NP></rule>
  <rule match='["JJ#"], (["CC"|","], ["JJ#"])+, Modifier*, Head'><NP>\w</NP></rule>
  <rule match='["NNP"]+, [text="&amp;"], ["NNP#"]+'><NP>\w</NP></rule>
  <rule match='Modifier*, Head'><NP>\w</NP></rule>
  <rule match='["PRP"|"EX"|"WP"|"WDT"|"DT"]'><NP>\w</NP></rule>
</grammar>
