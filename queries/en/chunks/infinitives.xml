<!-- An infinitive that completes a verb joins its group: [tried to leave]. One that gives a purpose
     (resigned to travel) or is a predicate (the aim is to win) stays a group of its own. -->
<multiquery name="verbs with their infinitives">
  <grammar normalize="yes">
    <use href="definitions.xml"/>
    <list name="purposive" href="purpose-verbs.txt"/>
    <define name="Governor" match='[VP and not (verb in purposive or verb="is"|"was"|"be")]'/>
    <rule match='Governor, [text="not"]?, [form="TO" and not verb in purposive]*, [form="TO"]'><VP>\w</VP></rule>
  </grammar>
  <remove select="VP/VP" keep-content="yes"/>

  <example>
    <input><s><VP><w pos="VBD">tried</w></VP> <VP><w pos="TO">to</w> <w pos="VB">swim</w></VP></s></input>
    <output>[VP tried to swim]</output>
  </example>
</multiquery>
