<!-- Copies the frames of a verb from the valency lexicon to its chunk.

     A frame lists the complements that the verb may have: NP, a preposition, CLDA (a да-clause),
     CLCHE (a че-clause) or PRD (a predicative); “-” is none. CLDA:ss is a да-clause whose subject
     is that of the verb. A reflexive verb is an entry of its own: опитвам-се. -->
<multiquery name="valency">
  <!-- A verb that came with a tag and no lemma gets the lemma, and keeps its own tag. -->
  <rename select="(V | V-da)/w[starts-with(@pos, 'V')][not(@lemma or @class)]/@pos" to="given"/>
  <lookup select="*/w[@given]" normalize="yes"><lexicon href="lexicons/morphology.tsv"/></lookup>
  <set select="*/w[@given][contains(@lemma, ';')]" attribute="lemma"
       value="{let $n := index-of(tokenize(@pos, ';') ! substring(., 1, 1), 'V')[1] return tokenize(@lemma, ';')[$n]}"/>
  <set select="*/w[@given]" attribute="pos" value="{@given}"/>
  <remove select="*/w[@given]/@ambiguous | */w/@given"/>

  <lookup select="(V | V-da)[not(w/@pos = 'Ppxta')]"
          key="substring-before(concat(w[starts-with(@pos, 'V')][last()]/@lemma, '-'), '-')">
    <lexicon href="lexicons/valency.tsv" columns="lemma frames"/>
  </lookup>
  <lookup select="(V | V-da)[w/@pos = 'Ppxta']"
          key="concat(substring-before(concat(w[starts-with(@pos, 'V')][last()]/@lemma, '-'), '-'), '-се')">
    <lexicon href="lexicons/valency.tsv" columns="lemma frames"/>
  </lookup>
  <remove select="(V | V-da)/@ambiguous"/>

  <!-- A verb that is known to govern a да-clause governs the one that follows it. -->
  <set select="*[contains(@frames, 'CLDA')][following-sibling::*[self::V or self::V-da][1][self::V-da]]"
       attribute="frames" value="{string-join(tokenize(@frames, ';')[contains(., 'CLDA')], ';')}"/>
</multiquery>
