<!-- What the Bulgarian grammars share. -->
<definitions>
  <key name="tag" select="@pos"/>
  <!-- The name of the word in a phrase that may still take dependents. -->
  <key name="head" select="name(descendant-or-self::*[@open])"/>
</definitions>
