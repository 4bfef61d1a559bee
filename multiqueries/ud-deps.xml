<multiquery name="Universal Dependencies in any language, by a model with a pretrained encoder"
            expects="raw text, paragraphs (p), or sentences (s) with or without words and tags"
            unit="p s" outside="teiHeader" rest="warn">
  <if-not test="self::p[not(.//s | .//sentence)]" goto="sentences"/>
  <query href="../queries/any/raw-text.xml"/>

  <label name="sentences"/>
  <multiquery unit="s" view="plain">
    <query href="../queries/any/raw-text.xml"/>
    <tag model="ud" gives="all"/>
  </multiquery>

  <!-- A sentence keeps its choice point, so that a later step or an annotator can go on to the next tree. -->
  <if test="self::s" goto="one"/>
  <multiquery unit="s"><attach model="ud"/></multiquery>
  <goto label="end"/>
  <label name="one"/>
  <attach model="ud"/>
  <label name="end"/>

  <example name="an analysis that is there stays, and needs no encoder">
    <input><s><w pos="N" upos="NOUN" lemma="vogel" feats="Number=Plur" dephead="2" deprel="nsubj">Vogels</w> <w pos="WW" upos="VERB" lemma="zingen" feats="Tense=Pres" dephead="0" deprel="root">zingen</w></s></input>
    <output><s><w pos="N" upos="NOUN" lemma="vogel" feats="Number=Plur" dephead="2" deprel="nsubj">Vogels</w> <w pos="WW" upos="VERB" lemma="zingen" feats="Tense=Pres" dephead="0" deprel="root">zingen</w></s></output>
  </example>
</multiquery>
