<!-- English branches to the right, so phrases are built from the right: in each pass the last verb or
     preposition that is still alone takes what follows it. -->
<multiquery name="attachment">
  <grammar>
    <!-- `` It rose , '' said the baker: what follows this verb is its subject. -->
    <rule left='[@pos=","], [@pos="&apos;&apos;"]' match='[text="said"|"says"|"adds"]'><VP form="VBD">\w</VP></rule>
  </grammar>

  <label name="again"/>
  <grammar normalize="yes">
    <!-- Right contexts: no head is left alone further on; and the same after a punctuation mark. -->
    <define name="Rest" match='[not @pos="VB#"|"MD"|"TO"|"IN"]*, $$'/>
    <define name="Pause" match='$$ | [@pos="."|","|":"|"&apos;&apos;"|")"|"-RRB-"], Rest'/>
    <define name="Comma" match='[@pos=","], [@pos="&apos;&apos;"]?'/>
    <define name="And" match='[@pos="CC"] | [CONJP]'/>
    <define name="Adverb" match='[ADVP] | [text="not"|"n&apos;t"]'/>
    <define name="Quote" match='[@pos="``"]'/>

    <define name="Finite" match='[VP and @form="VBD"|"VBZ"|"VBP"|"MD"]'/>
    <define name="Nonfinite" match='[VP and @form="VB"|"VBG"|"VBN"|"TO"]'/>
    <define name="Predicate" match='Adverb*, Finite, (And, Adverb*, Finite)*'/>
    <define name="Relative" match='([WHNP] | [WHADVP] | [WHPP]), ((Noun, [PP]*)?, Predicate | [VP and @form="TO"])'/>
    <define name="Noun" match='Quote?, [ADJP]?, ([NP] | [unbracketed] | [QP])'/>
    <define name="Nominal" match='Noun, ([PP and @form="of"|"for"|"such as"|"about"|"between"|"against"|"like"|"than"] | [PRN] | Relative | [VP and @form="VBN"|"VBG"])*'/>
    <define name="Subject" match='Noun, (And, Noun | [PP] | [PRN] | Nonfinite)*, (Comma, (Nominal | Nonfinite), [PP]*, Comma)?'/>
    <define name="Clause" match='([PP], Comma?)?, Subject, (Comma?, Relative, Comma?)?, Quote?, Predicate'/>
    <define name="Complement" match='Nominal | Relative | Adverb | [NP], [NP and text="he"|"she"|"it"|"they"|"we"|"i"|"you"], Predicate
        | Quote?, (Nonfinite | [PP] | [SBAR] | [ADJP] | [PRT] | [PRN] | [stranded])'/>
    <define name="Afterthought" match='([@pos="&apos;&apos;"] | Comma | Comma?, And | [text="--"|":"]), Complement+'/>

    <!-- Some conjunctions always begin a clause; the ambivalent ones are prepositions too. -->
    <define name="Subordinator" match='[@pos="IN" and text="that"|"if"|"whether"|"because"|"although"|"though"|"while"|"unless"|"whereas"]'/>
    <list name="ambivalent">
      than
      as
      after
      before
      since
      until
      once
    </list>
    <!-- Verbs that take a clause with no conjunction. -->
    <define name="Reporting" match='[@pos="VB#" and text="say#"|"said"|"think#"|"thought"|"believ#"|"know#"|"knew"|"add"|"adds"|"added"|"note@"
        |"argu#"|"claim#"|"suggest#"|"hop#"|"fear#"|"feel#"|"felt"|"mean#"|"insist#"|"contend#"|"admit#"|"agree#"
        |"estimat#"|"predict#"|"indicat#"|"announc#"|"warn#"|"acknowledg#"|"suspect#"|"assum#"]'/>

    <!-- because the river rose -->
    <rule match='(Subordinator | [@pos="IN" and text in ambivalent]), Quote?, Clause'
          right="Rest"><SBAR>\w</SBAR></rule>
    <!-- while asleep; that to err is human -->
    <rule match='Subordinator, Complement*, Predicate?' right="Rest"><SBAR>\w</SBAR></rule>
    <!-- the baker ( a tall man ) -->
    <rule match='[@pos="("|"-LRB-"], [not @pos="VB#"|"MD"|"TO"|"IN"|")"|"-RRB-"]+, [@pos=")"|"-RRB-"]'
          right="Rest"><PRN>\w</PRN></rule>
    <!-- the river , he says , rose -->
    <rule match='Comma, [NP], [VP and text="said"|"says"], Comma' right="Rest"><PRN>\w</PRN></rule>
    <!-- in which -->
    <rule match='[@pos="IN"|"TO"], [WHNP and text="which"|"whom"]' right="Rest"><WHPP>\w</WHPP></rule>
    <!-- to leave -->
    <rule match='[@pos="TO"], Adverb*, [VP and @form="VB"|"VBP"], (Comma?, And, Adverb*, [VP and @form="VB"])*'
          right="Rest"><VP form="TO">\w</VP></rule>
    <!-- in the north of the island; by walking; from under the bed -->
    <rule match='[@pos="IN"|"TO"], (Nominal | Adverb?, [VP and @form="VBG"] | [PP] | [ADJP] | [ADVP] | [text="what"|"how"], Subject?, Predicate | [SBAR])'
          right="Rest"><PP form="{$w[1]}">\w</PP></rule>
    <!-- of cats , dogs and mice ; of Ann , the owner . -->
    <rule match='[@pos="IN"|"TO"], Nominal, ((Comma | Comma?, And), Nominal | Comma, (Relative | [VP and @form="VBN"]))+'
          right="Pause"><PP form="{$w[1]}">\w</PP></rule>
    <!-- of cats and dogs in cages -->
    <rule match='[@pos="IN"|"TO"], Nominal, (Comma, Nominal)*, And, Nominal'
          right="([PP] | Nonfinite), Rest"><PP form="{$w[1]}">\w</PP></rule>
    <!-- the house we live in -->
    <rule match='[@pos="IN"|"TO"]' right="Rest"><stranded>\w</stranded></rule>

    <!-- including the cook -->
    <rule match='[text="including"], Nominal, ((Comma | Comma?, And), Nominal)* | [text="according"|"compared"], [PP] | [text="following"], Nominal'
          right="Rest"><PP>\w</PP></rule>
    <!-- said the river rose -->
    <rule match='Reporting, ([PP] | [NP] | Adverb)?, Quote?, Clause, (And, Clause)?'
          right="Rest"><VP form="{$w[1]/@pos}">\w</VP></rule>
    <!-- has been sold; a participle is often tagged as a past tense -->
    <rule match='[@pos="VB#" and text="has"|"have"|"had"|"is"|"are"|"was"|"were"|"be"|"been"], Adverb*, [VP and @form="VBD"]'
          right="Rest"><VP form="{$w[1]/@pos}">\w</VP></rule>
    <!-- sold the farm in May -->
    <rule match='[@pos="VB#"|"MD"], Complement*' right="Rest"><VP form="{$w[1]/@pos}">\w</VP></rule>
    <!-- sold the farm , leaving nothing . -->
    <rule match='[@pos="VB#"|"MD"], Complement+, Afterthought+'
          right="Pause"><VP form="{$w[1]/@pos}">\w</VP></rule>
  </grammar>
  <if-changed goto="again"/>

  <example>
    <input><s><w pos="VBD">sailed</w> <w pos="IN">from</w> <NP><w pos="NNP">Malta</w></NP></s></input>
    <output>[VP sailed [PP from [NP Malta]]]</output>
  </example>
</multiquery>
