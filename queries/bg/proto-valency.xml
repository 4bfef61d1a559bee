<!-- Frames for the verbs that have none yet, from their tags alone. See valency.xml for the notation. -->
<multiquery name="proto-valency">
  <set select="(V | V-da)[not(@frames)]" attribute="tag" value="{w[starts-with(@pos, 'V')][last()]/@pos}"/>
  <set select="*[@tag]" attribute="frames" value="-"/>
  <!-- A transitive verb takes an object, unless it is reflexive: мие чашата, but мие се. -->
  <set select="*[substring(@tag, 4, 1) = 't'][not(w/@pos = 'Ppxta')]" attribute="frames" value="NP"/>
  <set select="*[starts-with(@tag, 'Vx') or starts-with(@tag, 'Vy')]" attribute="frames" value="PRD"/>

  <!-- Guesses from the context. A че-clause is a complement. A да-clause may be a controlled complement
       (почна да пее) or an adjunct (дойде да пее), and is the complement of an impersonal verb. -->
  <set select="*[@tag][following-sibling::w = 'че']" attribute="frames" value="{@frames} CLCHE"/>
  <set select="*[starts-with(@tag, 'Vn')]" attribute="frames" value="{@frames} CLDA"/>
  <set select="*[starts-with(@tag, 'Vp')][following-sibling::*[self::V or self::V-da][1][self::V-da]]"
       attribute="frames" value="CLDA:ss;{@frames}"/>
  <remove select="(V | V-da)/@tag"/>
</multiquery>
