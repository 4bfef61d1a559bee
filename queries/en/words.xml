<!-- English words as the treebanks have them from which the model `en` was learned. -->
<tokenizer parent="../any/words.xml">
  <list name="english">Mon.
                       Tue.
                       Tues.
                       Thu.
                       Thur.
                       Thurs.
                       Fri.
                       Attn.</list>

  <!-- The first of two words that are written as one: can not, gon na, and do nt without its apostrophe. -->
  <define name="Host" regex="(?i-f: can (?= not \b) | (?: gon | wan) (?= na \b) | (?: got | out) (?= ta \b) | (?: gim | lem) (?= me \b)
                                  | (?: do | does | did | is | are | was | were | has | have | had | ai | ca | wo | could | would | should) (?= nt \b)
                                  | (?: i | you | they) (?= ve \b) | (?: you | they) (?= re \b) | (?: that | what | there | s?he) (?= s \b))
                           | [Ii] (?= m \b)"/>
  <!-- 5 pm, 10 km; but 5th and 1990s are words. -->
  <define name="Measured" regex="\d++ (?= (?: [ap]m | [AP]M | [kcm]?m | [kKM] | bn | kg | lbs? | oz | ft | mph | [kMG]?Hz | [KMG]B) \b)"/>

  <type name="SPACE" regex="\s+"/>
  <type name="WORD" regex="(?: $Host | $Measured) (?! \w* (?: [@\-] | \. \w))"/>
  <type name="WORD" regex="\p{LC}++ (?= [\s,] | $)"/>
  <type name="SIGN" regex="[,.] (?= \s | $)"/>
  <!-- n`t and `s -->
  <type name="CLITIC" regex="(?&lt;=\p{L}) (?i-f: n`t | ` (?: s | d | m | ll | re | ve)) \b"/>
  <type name="WORD" regex="\p{LC}+? (?= (?i-f: n`t | `s) \b)"/>
  <!-- The stop that ends a sentence is a token, and so is that of a number. -->
  <type name="WORD" regex="etc (?= \. (?: \s* $ | \s+ \p{Lu}))"/>
  <type name="NUMBER" regex="\d++ (?= \. \s)"/>
  <type name="ABBREVIATION" regex="(?= \p{L}++ \.) $english (?! \. | \w)"/>
  <!-- 713-555-0100   555-0100   '68   1990's -->
  <type name="NUMBER" regex="(?: (?: 1-)? \d{3} [\-/] \d{3} - \d{4} | \d{3} - \d{4} | (?&lt;!\S) ['’] \d\d s? (?! ['’]) | \d+ 0 ['’] s) (?! \w | [.,] \d)"/>
  <!-- A row of one sign: ***   ====   >> -->
  <type name="SIGN" regex="\*{2,} | ={2,} | _{2,} | \+{2,} | &lt;{2,} | >{2,} | ~{2,}"/>
</tokenizer>
