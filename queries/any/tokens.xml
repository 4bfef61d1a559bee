<!-- Tokens in any script. At each place in the text, the first type that matches wins. -->
<tokenizer>
  <!-- Also inside words: accents, an edition's private characters, soft hyphens, joiners, direction marks. -->
  <define name="Invisible" regex="\p{Cf}"/>
  <define name="Letter" regex="[[\p{L}\p{M}\p{Co}]--[\p{Han}\p{Hiragana}\p{Katakana}]]"/>
  <define name="Alnum" regex="[[\p{L}\p{M}\p{Co}\p{Nd}\p{Cf}]--[\p{Han}\p{Hiragana}\p{Katakana}\u200B]]"/>
  <define name="Hyphen" regex="[\-\u2010\u2011]"/>
  <define name="Apostrophe" regex="['’´]"/>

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

  <!-- What stands inside a word: з’явився  O’Brien  Ankara’da  צה״ל  Ինչո՞ւ  col·lega  EU:n  5:s  AT&T  v2.1 -->
  <define name="Joint" regex="(?!$Clitic) $Apostrophe (?=$Letter)
                            | (?&lt;=\p{Hebrew}) (?: [&quot;״] (?=\p{Hebrew}) | ׳)
                            | [՛՜՞՟] | (?&lt;=[lL]) · (?=[lL]) | (?&lt;= \p{Lu} &amp;? \p{Lu} | \d) : (?=\p{Ll})
                            | &amp; (?&lt;= \p{Lu} .) (?= \p{Lu}{1,2} \b) | ` (?= [st] \b)
                            | (?&lt;=\d) \. (?=\d)
                            | (?!$Pronoun) $Hyphen (?=$Alnum)"/>
  <!-- An apostrophe ends a word, as in παρ’, po' and goin', unless it may close a quotation or mark a possessive.
       It surely does after a letter that ends no Greek word, and in the commonest Greek and Italian elisions. -->
  <define name="FinalApostrophe" regex="[᾽᾿] (?&lt;= \p{Greek} .)
                                      | $Apostrophe (?![\w'’])
                                        (?: (?&lt;= (?: [βγδζθκλμπρστφχ] | \b δι | (?&lt;![\w'‘’]) (?: [pP]o | [dD]e | [nN]e)) .)
                                          | (?&lt;= [[\p{Greek}\p{Hebrew}\p{Latin}\p{M}]--[sxzSXZ]] .)
                                            (?&lt;! (?: [‘‚`] | (?&lt;!\w) ['’´]) .{1,1000}))"/>
  <!-- The hyphen of Ein- und Ausgang, talous- ja. -->
  <define name="FinalHyphen" regex="$Hyphen (?&lt;= \p{Ll} .) (?= ,\s | \s (?: and | or | und | oder | och | og | eller | en | of | ja | tai | sekä | és) \s)"/>
  <define name="Word" regex="$Alnum (?: (?!$Negation) $Alnum | $Joint)*+ (?: $FinalApostrophe | $FinalHyphen | [²³] (?&lt;= \b [kcdm]? m .))?"/>

  <!-- What follows a host's name, by RFC 3986. It does not end in punctuation, and its brackets come in pairs. -->
  <define name="Path" regex="(?: [\-.~:/?\#@!$&amp;*+,;=%]*+
                                 (?: [\w--[\p{Han}\p{Hiragana}\p{Katakana}]]++ | (?&lt;![.,;:!?]) \( [\w\-.,:'%!&amp;+=]*+ \)
                                   | \[ [\w:.]*+ \] (?= [=\[:/] | (?&lt;= // \[ [\w:.]* \])) | (?! 's \b (?![_\-/%])) ' (?=\w))
                             )++ [/=]*"/>
  <!-- The ends of domains and of files' names that are known in capitals too. -->
  <define name="Ending" regex="(?i: com | org | net | edu | gov | io | js | docx? | xlsx? | pdf | txt | html? | xml | exe | zip | jpe?g | png) \b
                               (?&lt;! \p{Lu} \p{Ll}+)"/>
  <!-- https://example.org/a?b=1   anna.k@example.org   my-site.org/a -->
  <define name="Address" regex="(?: [a-zA-Z] [a-zA-Z\d+]{1,15}+ :// | www\. | mailto: | urn: | doi: (?=\d)) $Path
                              | $Alnum{1,64}+ (?: [._+\-%] $Alnum++){0,8}+ @ $Alnum++ (?: [.\-] $Alnum++)*
                              | (?: [a-zA-Z\d] [a-zA-Z\d\-]{0,62}+ \.){1,8} (?: $Ending | [a-z]{2} (?= / \w)) (?! \. \p{Ll}) (?: (?= / | :\d) $Path | /)?"/>
  <!-- A case ending: ornek.com'a   3,5'te   example.fi:ssä -->
  <define name="Suffix" regex="(?= ['’´:] \p{Ll}) (?!$Clitic) . \p{Ll}++"/>
  <!-- :)  ;-(  :D  ^_^  <3; but the bracket of (as follows:) closes another. -->
  <define name="Emoticon" regex="(?= [:;=^\-&lt;])
                                 (?: (?: [:;] | (?&lt;!\S) =) '? -? (?: (?&lt;! \( (?&lt;! [:;] -? .) [^()]{0,200} \S [:;]) \)++ | \(++)
                                   | (?&lt;! [\w/\\]) (?: [:;] -? [DPpO/|*] | \^ _* \^ | - _+ - | &lt; /? 3 (?= \s* $ | \s+ \p{Lu})))
                                 (?= [\s.,!?)] | $)"/>

  <type name="SPACE" regex="\s+"/>
  <!-- Most tokens are this plain, and need no more looking at. -->
  <type name="WORD" regex="\p{LC}++ (?= [\s,] | $ | [.;:!?)&quot;”]++ (?: \s | $) | $Apostrophe s \s)
                         | \d++ (?= ,? \s | %)"/>
  <type name="SIGN" regex="% $Suffix | [,&quot;“”()$%] (?! [\p{Cf}\p{M}])"/>
  <type name="CLITIC" regex="$Apostrophe s (?=\s)"/>

  <type name="ADDRESS" regex="$Address $Suffix?"/>
  <!-- U.S.A.   e.g.   т.е.   z.B.   Ph.D. -->
  <type name="DOTTED" regex="(?: \p{LC} | Ph) \. (?: \p{LC} \.)+ $Suffix?"/>
  <!-- кв.м   report.pdf   VB.NET   .NET   C++ -->
  <type name="ADDRESS" regex="(?: (?: \p{Ll} | $Letter $Alnum++) (?: \. \p{Changes_When_Titlecased}++ (?!$Alnum))++
                                | (?: $Letter $Alnum*+ | (?&lt;!\S)) \. $Ending
                                | \p{Lu} (?: \+\+ | \#) (?!\w)) $Suffix?"/>
  <type name="EMOTICON" regex="$Emoticon"/>

  <!-- 3.14   .05   1,000   12:30   24.05.2001   1/2   2,5-литров; but 1914-1918 is a range of two numbers -->
  <type name="FIGURE" regex="(?: \d++ (?: [.,:/٫٬] \d++)+ | (?&lt;![^\s(=&lt;>+\-−\p{Sc}]) \. \d++)
                             (?: $Hyphen \p{Ll}+ | \p{Hangul}+ | $Suffix)?"/>
  <type name="NUMBER" regex="\d++ (?= $Hyphen \d)"/>

  <type name="CLITIC" regex="$Negation | $Clitic | (?&lt;=$Letter) $Pronoun"/>
  <type name="ELIDED" regex="(?! \p{L}++ $Clitic) $Elided"/>
  <type name="WORD" regex="$Invisible{0,8}+ $Word $Invisible*"/>

  <!-- Chinese and Japanese: it takes a dictionary to go further. -->
  <type name="RUN" regex="[\p{Han}\p{Hiragana}\p{Katakana}] [\p{Han}\p{Hiragana}\p{Katakana}\p{Lm}\p{M}]* $Invisible*"/>

  <!-- ...   ?!   and a dash typed as hyphens -->
  <type name="STOPS" regex="(?: [\p{Sentence_Terminal}…]{2,} | ፡፡) $Invisible*"/>
  <type name="QUOTE" regex="`` | (?&lt;!') '' (?!')"/>
  <type name="DASH" regex="$Hyphen{2,}"/>
  <!-- A mark of direction goes with its neighbour. -->
  <type name="SIGN" regex="$Invisible* (?=\S) \X $Invisible*"/>
</tokenizer>
