<grammar name="verb groups">
  <key name="tag" select="@pos"/>
  <rule match='(["MD"|"TO"], ["RB"]*)?, ["VB#"], (["TO"]?, ["RB"]*, ["VB"|"VBN"|"VBG"])*'><VP>\w</VP></rule>
  <rule match='["MD"]'><VP>\w</VP></rule>
</grammar>
