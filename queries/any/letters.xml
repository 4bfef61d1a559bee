<!-- What kind of character is this? -->
<tokenizer>
  <type name="UPPER" chars="\p{Lu}\p{Lt}"/>
  <type name="LOWER" chars="\p{Ll}"/>
  <!-- Also inside words: accents, an edition's private characters, the soft hyphen, joiners. -->
  <type name="CASELESS" chars="\p{L}\p{M}\p{Co}&#xAD;&#x200C;&#x200D;&#x2060;"/>
  <type name="DIGIT" chars="\p{Nd}"/>
  <type name="SPACE" chars="\s"/>
  <type name="HYPHEN" chars="\-&#x2010;&#x2011;"/>
  <type name="APOSTROPHE" chars="'’"/>
</tokenizer>
