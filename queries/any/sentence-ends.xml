<!-- Groups words into sentences. One ends after each <end>, unless an <unless> fits the place. -->
<sentences name="sentences" tokenizer="words.xml" select="(. | .//p)[not(self::s or ancestor::egXML)]">
  <!-- Common words that have a capital only at the start of a sentence. -->
  <list name="starters" href="sentence-starters.txt"/>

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
  <define name="Wide" regex="[\p{East_Asian_Width=W}\p{East_Asian_Width=F}\p{East_Asian_Width=H}]"/>

  <end regex="$Stop (?&lt;! $Stop $Stop) (?: $Closer | $Footnote)*+ (?= \s | \p{Lu})"/>
  <!-- Where no space follows, as in Chinese, a quotation mark may open the next sentence. -->
  <end regex="$Stop (?&lt;! $WeakStop | $Stop (?&lt;! $WeakStop) $Stop) (?: $Stop | [\p{Pe}\p{Pf}\p{Cf}] | \[ \d+ \] | (?=&quot;) $InQuotes &quot;)*+
              (?= [\p{Lo}\p{Ps}\p{Pi}\p{Nd}&quot;] (?&lt;! \p{ASCII} \P{Lo}) | (?&lt;=$Wide) \S)"/>
  <!-- Other marks that serve as stops: the Greek question mark, and what is typed for ։ ። and । -->
  <end regex="[;\u037E:፡|] (?&lt;= \p{Greek} \p{M}* [\p{Pf}\p{Pe}]? [;\u037E] | \p{Armenian} [\p{Pf}\p{Pe}]? :
                               | \p{Ethiopic} \s? (?: :: | ፡፡) | [\p{Devanagari}\p{Bengali}] \s? \|) $Closer*+"/>
  <end regex="; (?= \s (?: $Starter | $Opening [\p{Greek}&amp;&amp;\p{Lu}] \p{Greek}))"/>
  <!-- A Korean verb ending, with no space after its stop. -->
  <end regex="\. (?&lt;= [다요] \.) (?= \p{Hangul})"/>

  <!-- The text runs on: “Why?” she asked. — Ела! — каза той. 「来い。」と言った。 -->
  <unless left="[\p{ASCII}\p{P}--[\p{Sentence_Terminal}--\p{ASCII}]] \p{Cf}*" right="$Opening $Small"/>
  <unless right="\s* (?: [,;:،、，] | $Stop (?!\d))"/>
  <unless left="[\p{Pe}\p{Quotation_Mark}]" right="[とっ] | \s* (?: 이?라[고며는] | 하[고며] \s | 고 \s)"/>
  <unless left="\p{Ps} $Stop+ \p{Pe}" right="(?!$Starter)"/>

  <!-- The stop belongs to an abbreviation or an ordinal. -->
  <unless left="$Start $leading $Dot"/>
  <unless left="$Start $numbering $Dot" right="\s* \d"/>
  <unless left="$Start $others $Dot" right="(?! $Opening \p{Lu})"/>
  <unless left="$Start \p{Ll} \. \s? \p{Lu} \. (?&lt;! $Start $others $Dot)"/>
  <unless left="$Start $Initial" right="(?!$Starter)"/>
  <unless left="$Start (?: \p{LC} \. \s? \p{LC} \. (?&lt;! $Start $others $Dot))" right="(?!$Starter)"/>
  <unless left="$Start \p{Ll} \." right="\s? \p{LC} \. (?&lt;! \d \s? \S \. \s? \S \.)"/>
  <unless left="$Start (?&lt;! \d [.,:]) (?=$Ordinal) $Numeral" right="(?!$Starter)"/>
  <unless left="^ \s* $Numeral"/>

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
