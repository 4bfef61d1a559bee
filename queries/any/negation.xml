<!-- English n’t is a word of its own: do n’t, ca n’t. A tokenizer cannot look ahead to see that. -->
<grammar name="negation" tokenizer="letters.xml" ignore=""
         select="descendant-or-self::*[not(ancestor-or-self::w)]
                                      [text()[contains(., &quot;n't&quot;) or contains(., 'n’t')]]">
  <rule left='$LOWER' match='"n", $APOSTROPHE, "t"'><w>\w</w></rule>

  <example>
    <input><p>It isn't far.</p></input>
    <output><p>It is<w>n't</w> far.</p></output>
  </example>
</grammar>
