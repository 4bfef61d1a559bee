<!-- Tokens in any script. At each place in the text, the first type that matches wins. -->
<tokenizer>
  <!-- Also inside words: accents, an edition's private characters, soft hyphens, joiners, direction marks. -->
  <define name="Invisible" regex="\p{Cf}"/>
  <define name="Letter" regex="[[\p{L}\p{M}\p{Co}]--[\p{Han}\p{Hiragana}\p{Katakana}]]"/>
  <define name="Alnum" regex="[[\p{L}\p{M}\p{Co}\p{Nd}\p{Cf}]--[\p{Han}\p{Hiragana}\p{Katakana}\u200B]]"/>
  <define name="Hyphen" regex="[\-\u2010\u2011]"/>
  <define name="Apostrophe" regex="['’]"/>

  <!-- Words of their own: English n’t ’s ’ll, French l’ qu’, and French pronouns after their verb. -->
  <define name="Negation" regex="[nN] $Apostrophe [tT] (?!$Alnum)"/>
  <define name="Clitic" regex="$Apostrophe (?i: s | d | m | ll | re | ve) (?!$Alnum)"/>
  <define name="Elided" regex="(?i: [cdjlmnst] | qu | \p{L}+squ | quoiqu
                                  | (?: d[ae] | ne | su | a)ll | un | quest | quell) $Apostrophe"/>
  <!-- Each follows the endings that its verbs have, so Jong-il and add-on are whole. -->
  <define name="Pronoun" regex="(?=$Hyphen) (?i: $Hyphen t $Hyphen (?: ils? | elles? | on)
                                  | (?&lt;=[td]) $Hyphen (?: ils? | elles?)
                                  | (?&lt;=[aeéisxz]) (?&lt;!rendez) $Hyphen (?: je | tu | [nv]ous | [mt]oi | lui | leur)
                                  | (?&lt;=est | ait) $Hyphen ce
                                  | (?&lt;=[aod]it | eut) $Hyphen on
                                  | $Hyphen l(?: es? | a) (?= $Hyphen (?: moi | lui | nous | leur))
                                ) (?!$Alnum)"/>

  <!-- What stands inside a word: з’явився  O’Brien  Ankara’da  צה״ל  Ինչո՞ւ  col·lega  EU:n  v2.1 -->
  <define name="Joint" regex="(?!$Clitic) $Apostrophe (?=$Letter)
                            | (?&lt;=\p{Hebrew}) (?: [&quot;״] (?=\p{Hebrew}) | ׳)
                            | [՛՜՞՟] | (?&lt;=[lL]) · (?=[lL]) | (?&lt;=\p{Lu}{2}) : (?=\p{Ll})
                            | (?&lt;=\d) \. (?=\d)
                            | (?!$Pronoun) $Hyphen (?=$Alnum)"/>
  <define name="Word" regex="$Alnum (?: (?!$Negation) $Alnum | $Joint)*+"/>

  <type name="SPACE" regex="\s+"/>
  <!-- Most words are this plain, and need no more looking at. -->
  <type name="WORD" regex="\p{LC}++ (?= [\s,] | $)"/>

  <!-- https://example.org/a?b=1   anna.k@example.org -->
  <type name="ADDRESS" regex="(?: (?: https? | ftp) :// | www\.) (?: [./:?=&amp;_~+%\#\-]*+ $Alnum++)+ /?
                            | $Alnum{1,64}+ (?: [._+\-] $Alnum++){0,8}+ @ $Alnum++ (?: [.\-] $Alnum++)*"/>
  <!-- U.S.A.   e.g.   т.е.   z.B.   Ph.D. -->
  <type name="DOTTED" regex="(?: \p{LC} | Ph) \. (?: \p{LC} \.)+"/>
  <!-- example.org   кв.м -->
  <type name="ADDRESS" regex="(?: \p{Ll} | $Letter $Alnum++) (?: \. \p{Changes_When_Titlecased}++ (?!$Alnum))++"/>

  <!-- 3.14   .05   1,000   12:30   24.05.2001   1/2   2,5-литров; but 1914-1918 is a range of two numbers -->
  <type name="FIGURE" regex="(?: \d++ (?: [.,:/٫٬] \d++)+ | (?&lt;![^\s(=&lt;>+\-−\p{Sc}]) \. \d++) (?: $Hyphen \p{Ll}+)?"/>
  <type name="NUMBER" regex="\d++ (?= $Hyphen \d)"/>

  <type name="CLITIC" regex="$Negation | $Clitic | (?&lt;=$Letter) $Pronoun"/>
  <type name="ELIDED" regex="(?! \p{L}++ $Clitic) $Elided"/>
  <type name="WORD" regex="$Invisible{0,8}+ $Word $Invisible*"/>

  <!-- Chinese and Japanese: it takes a dictionary to go further. -->
  <type name="RUN" regex="[\p{Han}\p{Hiragana}\p{Katakana}] [\p{Han}\p{Hiragana}\p{Katakana}\p{Lm}\p{M}]* $Invisible*"/>

  <!-- ...   ?!   and a dash typed as hyphens -->
  <type name="STOPS" regex="(?: [\p{Sentence_Terminal}…]{2,} | ፡፡) $Invisible*"/>
  <type name="DASH" regex="$Hyphen{2,}"/>
  <!-- A mark of direction goes with its neighbour. -->
  <type name="SIGN" regex="$Invisible* (?=\S) \X $Invisible*"/>
</tokenizer>
