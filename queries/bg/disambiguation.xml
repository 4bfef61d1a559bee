<!-- A word with several readings has them in @readings, the likeliest first, and no @pos as yet.
     Each constraint names a context, and inserts the first reading that suits it. -->
<multiquery name="disambiguation">
  <rename select="*[contains(@pos, ';')][@ambiguous]/@pos" to="readings"/>

  <!-- After да and ще, a verb is in the present tense: да започна, not the aorist започна. -->
  <constraint mode="insert" select="*[@readings]" target="@pos"
              when="preceding-sibling::*[not(@pos = 'Tn' or starts-with(concat(@pos, @readings), 'Pp'))][1][@pos = 'Tx']"
              values="tokenize(@readings, ';')[matches(., '^V...f-r')][1]"/>
  <!-- After a verbal particle or the reflexive comes a verb or another clitic: не работи, да те видя. -->
  <constraint mode="insert" select="*[@readings][not(@pos)]" target="@pos"
              when="preceding-sibling::*[1][@pos = 'Tx' or @pos = 'Tn' or @pos = 'Ppxta']"
              values="tokenize(@readings, ';')[matches(., '^(V|Pp.t)')][1]"/>
  <!-- After a numeral, a masculine noun is in the count form: два стола. -->
  <constraint mode="insert" select="*[@readings][not(@pos)]" target="@pos"
              when="preceding-sibling::*[1][starts-with(@pos, 'Mc')]"
              values="tokenize(@readings, ';')[matches(., '^Nc.[tp]')][1]"/>
  <!-- A clitic after a word with the article is possessive, unless a verb is there to take it: новата му книга. -->
  <constraint mode="insert" select="*[contains(@readings, 'Ps')][not(@pos)]" target="@pos"
              when="matches(preceding-sibling::*[1]/@pos, '^(Nc..|A..)[dfh]')
                    and not(following-sibling::*[1][matches(@pos, '^(V[pn]|Pp.t)')])"
              values="tokenize(@readings, ';')[starts-with(., 'Ps')][1]"/>
  <!-- Before a noun of its gender and number, a word is an adjective: бързо решение, but бързо тича. -->
  <constraint mode="insert" select="*[contains(@readings, 'A')][not(@pos)]" target="@pos"
              values="let $noun := following-sibling::*[1]/(@pos, @readings)[1][starts-with(., 'N')],
                          $form := if (substring($noun, 4, 1) = 'p') then '-p' else substring($noun, 3, 2)
                      return tokenize(@readings, ';')[$form and starts-with(., concat('A', $form))][1]"/>
  <!-- No verb follows a preposition or an adjective: за работи, тежки работи. -->
  <constraint mode="insert" select="*[@readings][not(@pos)]" target="@pos"
              when="preceding-sibling::*[1][@pos = 'R' or starts-with(@pos, 'A')]"
              values="tokenize(@readings, ';')[starts-with(., 'N')][1]"/>
  <!-- A sentence needs a finite verb besides those after да: Тя работи. The first word is the last to be tried. -->
  <constraint mode="insert" select="*[position() > 1][contains(@readings, 'V')][not(@pos)]" target="@pos"
              when="not(../*[starts-with(@pos, 'V')][not(preceding-sibling::*[1] = 'да')])"
              values="tokenize(@readings, ';')[starts-with(., 'V')][1]"/>
  <!-- Otherwise the likeliest. -->
  <constraint mode="insert" select="*[@readings][not(@pos)]" target="@pos" values="substring-before(@readings, ';')"/>

  <!-- The lemma is that of the chosen reading. -->
  <set select="*[@readings][contains(@lemma, ';')]" attribute="lemma"
       value="{let $n := index-of(tokenize(@readings, ';'), string(@pos))[1] return tokenize(@lemma, ';')[$n]}"/>
  <remove select="*[@readings]/@ambiguous | */@readings"/>
</multiquery>
