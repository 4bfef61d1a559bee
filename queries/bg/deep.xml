<!-- One clause at a time, from the innermost, the grammars compete for the neighbours of its verb. -->
<multiquery name="deep analysis">
  <!-- The search is exponential, so it is only begun where it can succeed, and soon: the sentence
       is short, has one main verb, and holds nothing that no grammar would take. -->
  <constraint on-violation="backtrack"
              test="count(*[not(@pos)]) &lt;= 12 and count(PP) &lt;= 4 and count(V | V-da) &lt;= 4
                    and V and count(V) &lt;= 1 + count(*[@pos = 'Cs' or @pos = 'Prt' or @pos = 'Prc'])"/>
  <constraint on-violation="backtrack"
              content='[@pos="punct"]*, [not @pos or @pos="C%"|"Prt"|"Prc"|"R"|"Te"|"Tm"|"Ti"],
                       ([not (w or mw) or @pos="Cp"|"Cs"|"Prt"|"Prc"|"R"|"Te"|"Tm"|"Ti" or text=","])*, [@pos="punct"]*'/>
  <query href="noun-phrases.xml"/>
  <query href="features.xml"/>

  <!-- The open verb is the last subordinate one, or else the main one. -->
  <label name="next verb"/>
  <set select="(V-da | V[preceding-sibling::*[self::V or @pos = 'Cs' or @pos = 'Prt' or @pos = 'Prc'][1][@pos]])[last()]"
       attribute="open" value="yes"/>
  <set select="V[not(../*/@open)][last()]" attribute="open" value="yes"/>
  <if-not test="*/@open" goto="backtrack"/>

  <!-- It takes one of its frames. @needs holds the slots still free, without the mark “:ss”. -->
  <constraint mode="insert" select="*[@open]" target="@frame" values="tokenize(@frames, ';')" backtrack="yes"/>
  <set select="*[@open]" attribute="needs" value=" {translate(@frame, ':s', '')} "/>
  <!-- An accusative clitic or the passive uses up the object, and a dative clitic the phrase with на. -->
  <set select="*[@open][w[starts-with(@pos, 'Ppeta') or starts-with(@pos, 'Pphta') or substring(@pos, 5, 2) = 'cv']]"
       attribute="needs" value="{replace(@needs, ' NP ', ' ')}"/>
  <set select="*[@open][w[starts-with(@pos, 'Ppetd') or starts-with(@pos, 'Pphtd')]]"
       attribute="needs" value="{replace(@needs, ' на ', ' ')}"/>

  <label name="complement"/>
  <try else="subject"/>
  <query href="complements.xml"/>
  <goto label="order"/>

  <label name="subject"/>
  <try else="adjunct"/>
  <query href="subjects.xml"/>
  <goto label="order"/>

  <label name="adjunct"/>
  <try else="clause"/>
  <query href="adjuncts.xml"/>

  <!-- Dependants are realized by @rank: complements, subjects, adjuncts; those on the right (odd) before
       those on the left (even). One comes early only if it stands in the way of another, as in
       “купи вчера хляб”. So a head that changes sides never goes back to a lower rank than it left. -->
  <label name="order"/>
  <constraint select="*[.//@open]" on-violation="backtrack"
              test="not(.//*[.//@open][(@rank + ../@rank) mod 2 = 1]/@rank > @rank)"/>
  <goto label="complement"/>

  <label name="clause"/>
  <query href="clauses.xml"/>
  <if-not test="S" goto="next verb"/>
  <query href="control.xml"/>
</multiquery>
