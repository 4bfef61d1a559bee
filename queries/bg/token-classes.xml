<!-- The class of a token follows from its shape. Words in other alphabets are foreign, and get no tag. -->
<multiquery name="token classes">
  <set select="w[not(@pos)]" attribute="class" value="foreign"/>
  <set select="w[not(@pos)][matches(., '^\P{L}+$')]" attribute="class" value="punctuation"/>
  <set select="w[not(@pos)][matches(., '^\d')]" attribute="class" value="number"/>
  <set select="w[not(@pos)][matches(., '^[а-яѝ]')]" attribute="class" value="common"/>
  <set select="w[not(@pos)][matches(., '^[А-Я]')]" attribute="class" value="name"/>
  <set select="w[not(@pos)][matches(., '^[А-Я]{2,5}$')]" attribute="class" value="abbreviation"/>
</multiquery>
