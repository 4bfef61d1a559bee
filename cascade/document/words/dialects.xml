<!-- The dialects that are recognised without options. The first whose `when` holds is taken. -->
<dialects>
  <dialect name="folia" when="/FoLiA" sentence="s" word="w"
           form="(t | correction/new/t | correction/current/t)[not(@class) or @class = 'current']"
           pos="(. | correction/new | correction/current)/pos/@class"
           lemma="(. | correction/new | correction/current)/lemma/@class"
           join="substring('right', 1, 5 * (@space = 'no'))"
           links="(. | .//s)/dependencies[1]/dependency"
           link-head="hd/wref/@id" link-word="dep/wref/@id"
           link-deprel="@class"
           phrases="(. | .//s)/syntax[1]//su | (. | .//s)[not(syntax)]/chunking[1]/chunk"
           phrase-label="@class"
           members="wref | su" member-id="@id"/>

  <dialect name="tiger" when="//s/graph/terminals//t" sentence="s" word="t" words-in="graph/terminals"
           form="@word" pos="@pos" lemma="@lemma"
           phrases="graph/nonterminals/nt[@cat != 'VROOT']" phrase-label="@cat"
           members="edge" member-id="@idref" member-function="@label[. != '--']"/>

  <dialect name="alpino" when="//alpino_ds/node" sentence="alpino_ds" word="node" words-in="node"
           form="@word" order="@begin" pos="@pos | @pt[not(../@pos)]" lemma="@lemma | @root[not(../@lemma)]"
           phrases="node//node[@cat]" phrase-label="@cat"
           members="node" member-function="@rel[. != '--']"/>

  <dialect name="proiel" when="/proiel | //sentence//token[@form][not(normalize-space())]"
           sentence="sentence" word="token"
           form="@form" pos="@part-of-speech" lemma="@lemma" head="@head-id" deprel="@relation"/>

  <dialect name="perseus" when="//sentence//word[@form]" sentence="sentence" word="word"
           form="@form[not(../@artificial)]" pos="@postag" lemma="@lemma"
           head="@head" deprel="@relation"/>

  <dialect name="opencorpora" when="//sentence/tokens//token[@text]"
           sentence="sentence" word="token" words-in="tokens"
           form="@text" pos="tfr/v[1]/l/g[1]/@v" lemma="tfr/v[1]/l/@t"
           feats="tfr/v[1]/l/g[position() > 1]/@v"/>

  <dialect name="corenlp" when="//sentence/tokens//token/word"
           sentence="sentence" word="token" words-in="tokens"
           form="word" pos="POS" lemma="lemma"
           links="dependencies[@type = 'basic-dependencies']/dep | basic-dependencies/dep"
           link-head="governor/@idx" link-word="dependent/@idx" link-deprel="@type"/>

  <dialect name="menota" xmlns:me="http://www.menota.org/ns/1.0"
           when="//w//me:facs | //w//me:dipl | //w//me:norm" word="w pc punct"
           form="(. | .//me:facs | .//me:dipl | .//me:norm)[normalize-space()][last()]" pos="@me:msa"/>

  <dialect name="milestones"
           when="not(//s) and (//pc | //c | //milestone)[@unit = 'sentence' or @unit = 's']"
           sentence-end="@unit = 'sentence' or @unit = 's'"/>

  <dialect name="sentence" when="//sentence and not(//s)" sentence="sentence"/>
</dialects>
