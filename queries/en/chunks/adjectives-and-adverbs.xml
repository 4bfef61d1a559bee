<!-- The adjectives and adverbs that no noun group or verb group has taken, and the particles of verbs. -->
<grammar name="particles, adjective groups and adverb groups" normalize="yes">
  <use href="definitions.xml"/>
  <define name="Degree" match='[@pos and (text in degree or tag="RB" and text="#ly" and not text in sentential)]'/>
  <define name="Direction" match='[@pos and text="up"|"down"|"out"|"off"]'/>

  <!-- gave UP, turned it DOWN; but prices were UP, and he walked OUT of the room. -->
  <rule left='[VP and not verb in be]' match='Direction' right='$$ | [text!="of"]'><PRT>\w</PRT></rule>
  <rule left='[VP], [NP and text="it"|"them"|"him"|"her"|"us"|"me"]' match='Direction'><PRT>\w</PRT></rule>
  <rule left='[VP and not verb in be]' match='[text="back"|"together"]' right='[NP]'><PRT>\w</PRT></rule>
  <rule left='[VP]' match='["RP"]' right='$$ | [text!="of"]'><PRT>\w</PRT></rule>
  <rule left='[VP]' match='[text="in"|"on"|"over"|"along"|"around"|"through"]' right='["IN"|"TO"|"."|","]'><PRT>\w</PRT></rule>
  <rule match='[text="out"]' right='[text="of"]'><PP>\w</PP></rule>
  <rule match='Direction, ["RB" and text="#ly"]?'><ADVP>\w</ADVP></rule>

  <!-- back and forth, up or down -->
  <rule match='(["RB"] | Direction), ["CC" and text!="but"], (["RB" and not text in sentential] | Direction)'><ADVP>\w</ADVP></rule>

  <!-- Adverbs that are often tagged as something else: a year AGO, closed HIGHER. -->
  <rule match='Degree*, [@pos and text="ago"|"earlier"|"later"|"early"|"late"|"first"|"further"|"long"|"longer"|"alone"|"much"|"overseas"]'><ADVP>\w</ADVP></rule>
  <rule left='[VP and not verb in linking], [NP]?' match='Degree*, ["JJR"]'><ADVP>\w</ADVP></rule>

  <!-- is [very old], [as tall] as, [safe and sound], [big enough] -->
  <rule match='(Degree* | [text="as"]), ["JJ#"], (["CC"], Degree?, ["JJ#"] | [text="enough"])?'><ADJP>\w</ADJP></rule>
  <!-- [very slowly], [right here]; negation is in no chunk. -->
  <rule match='(Degree* | [not NP and text="as"|"right"|"no"]), ["RB#" and text!="not"|"n&apos;t"]'><ADVP>\w</ADVP></rule>
  <rule match='[text="exactly"|"precisely"|"just"|"even"|"only"]?, ["WRB"]'><ADVP>\w</ADVP></rule>

  <!-- Interjections and the marks of list items. -->
  <rule match='["UH"]+'><INTJ>\w</INTJ></rule>
  <rule match='["LS"]'><LST>\w</LST></rule>

  <example>
    <input>very/RB cold/JJ ,/, but/CC not/RB here/RB</input>
    <output>[ADJP very cold] , but not [ADVP here]</output>
  </example>
  <example name="a particle follows a verb group">
    <input><s><VP><w pos="VBD">gave</w></VP> <w pos="IN">up</w></s></input>
    <output>[VP gave] [PRT up]</output>
  </example>
</grammar>
