<!-- Propagates to each chunk what the grammars of the clause need to know of its words. -->
<multiquery name="features">
  <!-- @slot: the place in a frame that the chunk could fill. -->
  <set select="N | NPA | Pron | CoordP | M" attribute="slot" value="NP"/>
  <set select="PP" attribute="slot" value="{lower-case(*[1])}"/>

  <!-- @agr: person and number. An impersonal verb agrees with nothing. -->
  <set select="*[@slot = 'NP']" attribute="agr"
       value="3{translate(substring((.//*[starts-with(@pos, 'N')])[1]/@pos, 4, 1), 'lt', 'pp')}"/>
  <set select="*[@agr = '3']" attribute="agr" value="3s"/>
  <set select="Pron" attribute="agr"
       value="{translate(substring(concat(*/@pos, '-'), 7, 1), '-', '3')}{substring(*/@pos, 6, 1)}"/>
  <set select="CoordP | NPA[CoordP] | M" attribute="agr" value="3p"/>
  <set select="CoordP[Pron/w[substring(@pos, 7, 1) = '2']] | Pron[starts-with(w/@pos, 'Pph')]" attribute="agr" value="2p"/>
  <set select="CoordP[Pron/w[substring(@pos, 7, 1) = '1']]" attribute="agr" value="1p"/>
  <set select="(V | V-da)[not(w[starts-with(@pos, 'Vn')])]" attribute="agr"
       value="{translate(substring(w[starts-with(@pos, 'V')][1]/@pos, 8, 2), '-', '3')}"/>

  <!-- @article: the principle of definiteness. The article stands on the first word of a phrase, and
       holds for the whole: i is none, d the article, f its full and h its short masculine form.
       Names, demonstratives and personal pronouns are definite by themselves. -->
  <set select=".//w[starts-with(@pos, 'A')]" attribute="article" value="{substring(@pos, 4, 1)}"/>
  <set select=".//w[starts-with(@pos, 'Nc') or starts-with(@pos, 'M')]" attribute="article" value="{substring(@pos, 5, 1)}"/>
  <set select=".//w[starts-with(@pos, 'P')]" attribute="article" value="{substring(@pos, 9, 1)}"/>
  <set select=".//w[starts-with(@pos, 'V')]" attribute="article" value="{substring(@pos, 11, 1)}"/>
  <set select=".//*[starts-with(@pos, 'Np') or starts-with(@pos, 'H') or starts-with(@pos, 'Pd') or starts-with(@pos, 'Pp')]"
       attribute="article" value="d"/>
  <set select="*[@slot = 'NP']" attribute="article" value="{(.//*/@article)[1]}"/>

  <!-- @case: the full article marks a subject (дъждът) and the short one anything else (дъжда). -->
  <set select="*[@slot = 'NP'][@article = 'f'] | Pron[starts-with(w/@pos, 'Pp')][substring(w/@pos, 5, 1) = 'o']"
       attribute="case" value="nominative"/>
  <set select="*[@slot = 'NP'][@article = 'h'] | Pron[substring(w/@pos, 5, 1) = 'a']" attribute="case" value="oblique"/>
</multiquery>
