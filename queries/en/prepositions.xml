<!-- As in CoNLL-2000, a PP chunk is the preposition alone. -->
<grammar name="prepositions" normalize="yes">
  <list name="subordinators">
    although
    because
    if
    that
    though
    unless
    whether
    while
  </list>
  <rule match='[text="because"|"such"], [text="of"|"as"]'><PP>\w</PP></rule>
  <rule match='[@pos="IN"|"TO" and not text in subordinators]'><PP>\w</PP></rule>
</grammar>
