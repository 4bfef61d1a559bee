<!-- Universal Dependencies also parts an English word at its hyphens, but not after a prefix: well - known, non-stop. -->
<tokenizer parent="words.xml">
  <define name="Prefix" regex="(?i-f: e | non | pre | anti | mid | re | post | co | over | pro | multi | ex | sub | semi | cross | neo
                                    | counter | inter | intra | un | de | mis | bi | tri | ultra | mini | macro | socio | pseudo | quasi) $Hyphen"/>

  <type name="SPACE" regex="\s+"/>
  <type name="WORD" regex="(?= \w++ $Hyphen \w) (?! \d++ $Hyphen \d | $Address) (?: $Prefix)*+ \w++ (?= $Hyphen \w)"/>
  <type name="FIGURE" regex="\d++ (?: [.,] \d++)+ (?= $Hyphen \p{L})"/>
  <type name="HYPHEN" regex="(?&lt;=\w) $Hyphen (?=\w)"/>
</tokenizer>
