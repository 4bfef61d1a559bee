<!-- Groups words into sentences. One ends after each <end>, unless an <unless> fits the place. -->
<sentences name="sentences" tokenizer="words.xml" select="(. | .//p)[not(self::s or ancestor::egXML)]">
  <!-- Common words that have a capital only at the start of a sentence. -->
  <list name="starters" href="sentence-starters.txt"/>
  <!-- Words for a numbered part of a text: section 4.3. -->
  <list name="sections" href="sections.txt"/>

  <!-- Unicode counts the Burmese comma as a terminal, and Tibetan's shad as none. -->
  <define name="Stop" regex="[[\p{Sentence_Terminal}…།༎]--၊]"/>
  <!-- These stand inside sentences too. -->
  <define name="WeakStop" regex="[.․…]"/>
  <define name="Quote" regex="[&quot;“”„]"/>
  <define name="Unquoted" regex="[^&quot;“”„]*+"/>
  <!-- An odd number of quotation marks has gone before. The count stops at a hundred. -->
  <define name="InQuotes" regex="(?&lt;= ^ (?: $Unquoted $Quote $Unquoted $Quote){0,50}+ $Unquoted $Quote $Unquoted)"/>
  <!-- Any quotation mark closes in some language. French leaves a space: « Viens ! » -->
  <define name="Closer" regex="[[\p{Quotation_Mark}\p{Pe}\p{Cf}]--\p{Ps}] | $Stop
                             | \s+ (?: [\p{Pf}\p{Pe}] | (?=&quot; \s) $InQuotes &quot; | &quot; (?= \s* $)) (?!$Alnum)"/>
  <!-- held.[4]   held.⁴   held.* -->
  <define name="Footnote" regex="\[ [^\[\]]{1,20} \] | \s \[ \d+ \] (?= \s+ \p{Lu} | \s* $) | [\p{No}*†‡]
                               | (?&lt;= \p{L}{3} \. \p{Quotation_Mark}?) \d{1,3} (?= \s+ \p{Lu} | \s* $)"/>
  <define name="Opening" regex="[\s\p{Quotation_Mark}\p{Ps}\p{Pd}\p{Cf}¿¡]*+"/>
  <define name="Starter" regex="$Opening (?=\p{Lu}) $starters (?! $Alnum | [.\-])"/>
  <!-- For stops that follow no ordinary word. The list is long, so that is looked at first. -->
  <define name="NoStarter" regex="(?&lt;! [a-z]{2} \.) (?!$Starter)"/>
  <define name="Wide" regex="[\p{East_Asian_Width=W}\p{East_Asian_Width=F}\p{East_Asian_Width=H}]"/>
  <define name="Smile" regex="\s? (?: $Emoticon | (?: \p{Emoji_Presentation} | \p{Extended_Pictographic} \uFE0F) [\p{Emoji_Modifier}\uFE0F\u200D\p{Emoji_Presentation}]*+)"/>

  <!-- The start of a line in a list. A dash or a number begins one only beside another, or after a colon. -->
  <define name="Bullet" regex="[•‣⁃◦▪▫■□●○►▶➢➤✓✔☐・\uF0B7]"/>
  <define name="Marker" regex="[^\S\n]*+ (?: [\-–*+] | \d\d? [.)] | \( (?: \d\d? | [a-z]) \) | [a-z] \)) [^\S\n]"/>
  <define name="Line" regex="[^\n]*+ \n (?: [^\S\n] [^\n]*+ \n)??"/>
  <define name="Item" regex="\s*+ $Bullet | (?=$Marker) (?: (?= $Line $Marker) | (?&lt;= : \s+ | (?: ^ | \n) (?=$Marker) (?: [^\n]*+ \n) (?: (?=[^\S\n]) [^\n]*+ \n)??))"/>

  <!-- A full stop after a word that ends as abbreviations do not, and before a word in lower case. -->
  <define name="LowerCaseStart" regex="\. (?= \s+ $Small)
                                       (?&lt;= (?: \p{Ll}{3} [aeiouyäö] | \p{Ll}{3} (?: [uiaeo]s | [ua]m | [in]t | ur | ed | ing) | \b (?: sunt | erat | fuit)
                                              | [\p{Greek}\p{M}]{3} [[\p{Greek}\p{M}]--[βγδζθκλμξπρστφχψ]]) \.)"/>
  <define name="CapitalStart" regex="[.!?] (?= \s+ \p{Lu}) (?&lt;= \p{Ll}{2} .)"/>
  <!-- Sentences have no capitals here: the text begins without one, or such a start is near. -->
  <define name="NoCapitals" regex="(?&lt;= (?= $Opening $Small \p{Ll}*+ [\s,'’]) ^ .{0,1000}+) (?&lt;! $CapitalStart .{0,1000}) (?! .{0,200}? $CapitalStart)
                                 | (?&lt;= $LowerCaseStart .{0,200}) | (?= .{0,200}? $LowerCaseStart)"/>

  <end regex="$Stop (?&lt;! $Stop $Stop) (?: $Closer | $Footnote | $Smile)*+ (?= \s | \p{Lu})"/>
  <end regex="(?=[:;=]) $Emoticon (?= \s+ \p{Lu})"/>
  <end regex="(?m:^) (?> [^\n]* \S) (?= [^\S\n]*+ \n $Item)" always="yes"/>
  <!-- Where no space follows, as in Chinese, a quotation mark may open the next sentence. -->
  <end regex="$Stop (?&lt;! $WeakStop | $Stop (?&lt;! $WeakStop) $Stop) (?: $Stop | [\p{Pe}\p{Pf}\p{Cf}] | \[ \d+ \] | (?=&quot;) $InQuotes &quot;)*+
              (?= [\p{Lo}\p{Ps}\p{Pi}\p{Nd}&quot;] (?&lt;! \p{ASCII} \P{Lo}) | (?&lt;=$Wide) \S)"/>
  <!-- Other marks that serve as stops: the Greek question mark, and what is typed for ։ ። and । -->
  <end regex="[;\u037E:፡|] (?&lt;= \p{Greek} \p{M}* [\p{Pf}\p{Pe}]? [;\u037E] | \p{Armenian} [\p{Pf}\p{Pe}]? :
                               | \p{Ethiopic} \s? (?: :: | ፡፡) | [\p{Devanagari}\p{Bengali}] \s? \|) $Closer*+"/>
  <end regex="; (?= \s (?: $Starter | $Opening [\p{Greek}&amp;&amp;\p{Lu}] \p{Greek}))"/>
  <!-- A Korean verb ending, with no space after its stop. -->
  <end regex="\. (?&lt;= [다요] \.) (?= \p{Hangul})"/>

  <!-- The text runs on: “Why?” she asked. — Ела! — каза той. 「来い。」と言った。
       But Latin, Greek and informal text may begin a sentence in lower case. -->
  <unless left="[\p{ASCII}\p{P}\p{So}--[\p{Sentence_Terminal}--\p{ASCII}]] [\p{Cf}\uFE0F]*"
          right="(?= $Opening $Small) (?! (?&lt;= $LowerCaseStart)
                                        | (?&lt;= [\p{L}\p{M}]{2} [\])]? (?: [.?!;\u037E] | \. \p{Quotation_Mark})) (?= \s+ [\p{Pi}&quot;']? $Small) (?: $NoCapitals))"/>
  <unless right="\s* (?: [,;:،、，] | $Stop (?!\d))"/>
  <unless left="[\p{Pe}\p{Quotation_Mark}]" right="[とっ] | \s* (?: 이?라[고며는] | 하[고며] \s | 고 \s)"/>
  <!-- Inside a quotation: 「風が強い。港に戻る」 -->
  <unless left="[「『（] (?: [^「」『』（）] | [「『（] [^「」『』（）]*+ [」』）]){0,300}+"
          right="(?&lt;= [。！？．]) (?: [^「」『』（）] | [「『（] [^「」『』（）]*+ [」』）]){1,300}+ [」』）]"/>
  <unless left="\p{Ps} $Stop+ \p{Pe}" right="$NoStarter"/>

  <!-- The stop belongs to an abbreviation or an ordinal. -->
  <unless left="$Start $leading $Dot"/>
  <unless left="$Start $numbering $Dot" right="\s* \d"/>
  <unless left="$Start $others $Dot" right="(?! $Opening \p{Lu})"/>
  <unless left="$Start \p{Ll} \. \s? \p{Lu} \. (?&lt;! $Start $others $Dot)"/>
  <unless left="$Start $Initial" right="$NoStarter"/>
  <unless left="$Start (?: \p{LC} \. \s? \p{LC} \. (?&lt;! $Start $others $Dot))" right="$NoStarter"/>
  <unless left="$Start \p{Ll} \." right="\s? \p{LC} \. (?&lt;! \d \s? \S \. \s? \S \.)"/>
  <unless left="$Start (?&lt;! \d [.,:]) (?=$Ordinal) $Numeral" right="$NoStarter"/>
  <!-- Finnish mm. is “among others”; after a number it is millimetres. -->
  <unless left="(?&lt;! \d \s?) \b mm \."/>
  <!-- Armenian and Thai do not end sentences with this stop. -->
  <unless left="(?: \p{Armenian} | \. \p{Thai}{1,4}) \."/>
  <unless left="\d \." right="\s* \p{Thai}"/>

  <!-- The stop belongs to the number of an item or a section. Without capitals to go by, it does so in mid-sentence too. -->
  <unless left="(?: $LabelPlace | (?&lt;=\n) (?=$Item) \s*) (?: $sections \s*)? (?: \d{1,3} (?: [.٫] \d{1,2})* | [IVX]{1,5}) \."
          right="(?&lt;= [\dIVX] \.) (?&lt;! \d \. \d\d \. \d\d \.)"/>
  <unless left="$sections \s* \d+ (?: [.٫\-] \d+)+ \." right="\s* \p{Lo}"/>

  <warn regex="[\p{Han}\p{Hiragana}\p{Katakana}\p{Line_Break=SA}]{4}"
        message="words in Chinese, Japanese, Thai, Lao, Khmer and Burmese cannot be found without a
                 dictionary, so each run of letters is one w; mark the words with another tool first"/>
  <warn regex="[\p{Thai}\p{Lao}]{4}"
        message="Thai and Lao end most sentences with no mark, so an s may hold several"/>

  <example>
    <input><p><w>Stop</w><w>!</w> <w>Wait</w><w>.</w></p></input>
    <output>[s Stop !] [s Wait .]</output>
  </example>
</sentences>
