<!-- Tokens, among which an abbreviation or an ordinal keeps its full stop. The lists have one entry a line. -->
<tokenizer parent="tokens.xml">
  <!-- These lead up to something, so they never end a sentence: Dr. Watson, ул. Раковски. -->
  <list name="leading" href="abbreviations-leading.txt"/>
  <!-- These may end one: etc., г. -->
  <list name="others" href="abbreviations.txt"/>
  <!-- These are ordinary words too, unless a number follows: no. 5, art. 12. -->
  <list name="numbering" href="abbreviations-before-numbers.txt"/>
  <!-- The words that show a number to be an ordinal: dem 17. Jahr, 3. Oktober. -->
  <list name="beforeOrdinal" href="ordinals-after.txt"/>
  <list name="afterOrdinal" href="ordinals-before.txt"/>

  <define name="Start" regex="(?&lt;! $Alnum | $Alnum $Apostrophe)"/>
  <!-- The stop of a list's entry, whether the list writes it or not. -->
  <define name="Dot" regex="(?&lt;=\.) | (?&lt;!\.) \."/>
  <!-- A letter that would be a capital at the start of a sentence. Georgian has none. -->
  <define name="Small" regex="[\p{Ll}&amp;&amp;\p{Changes_When_Titlecased}]"/>
  <!-- J. Smith, د. أحمد; but “So do I.” -->
  <define name="Initial" regex="(?: [\p{Lu}--I] \p{M}* | I (?= \. \s \p{Lu} \.) | [\p{L}&amp;&amp;[\p{Arabic}\p{Hebrew}\p{Georgian}]]) \."/>
  <!-- The halves of z. B. and т. е. -->
  <define name="Spaced" regex="\p{Ll} \. (?= \s? \p{LC} \.) | (?&lt;= $Start \p{Ll} \. \s) \p{Ll} \."/>
  <define name="Numeral" regex="(?: \d{1,3} | [IVX]{1,5}) \."/>
  <!-- Here a number is the label of what follows: at the start of the text, after a sentence, or first in a list. -->
  <define name="LabelPlace" regex="(?&lt;= ^ \s* | (?: (?: \p{Ll}{5} | \p{Ll}{2} [aeiouäön] | \p{Lo}{4} | \)) \. (?&lt;! approx\.) | [։।]) \s+)
                                 | (?&lt;= : \s+) (?= 1 \. \s)"/>
  <define name="Ordinal" regex="(?=$Numeral) (?: (?: $LabelPlace | (?&lt;= $Start $beforeOrdinal \s+)) $Numeral (?= \s+ \p{L})
                                               | $Numeral (?= \s+ $afterOrdinal (?!$Alnum))
                                               | \d\d? \. (?= \s \d\d? \. \s \d{4})
                                               | (?&lt;= $Start \d\d? \. \s) \d\d? \. (?= \s \d{4}))"/>

  <type name="SPACE" regex="\s+"/>
  <type name="WORD" regex="\p{LC}++ (?= [\s,] | $)"/>
  <type name="SIGN" regex="[,.] (?= \s | $)"/>
  <type name="ABBREVIATION" regex="(?= $Letter++ (?: $Hyphen $Letter++)? \.)
                                   (?: (?: $leading | $others) $Dot
                                     | $numbering $Dot (?= \s* \d) | $Initial | $Spaced)
                                   (?! \.\. | \p{LC} \. | $Small | $Ending)"/>
  <type name="ORDINAL" regex="$Ordinal | (?! I \.) (?: $Numeral | [12] \d{3} \.) (?= \s+ $Small)"/>
</tokenizer>
