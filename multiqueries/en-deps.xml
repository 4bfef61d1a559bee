<multiquery name="English dependencies, by a model: Universal Dependencies, with tags, lemmas and features"
            expects="raw text, paragraphs (p), or sentences (s) with or without words and tags"
            unit="p s" outside="teiHeader" rest="warn">
  <if-not test="self::p[not(.//s | .//sentence)]" goto="sentences"/>
  <query href="../queries/en/ud-raw-text.xml"/>

  <label name="sentences"/>
  <multiquery unit="s" view="plain">
    <query href="../queries/en/ud-raw-text.xml"/>
    <tag model="en" gives="all"/>
  </multiquery>

  <!-- A sentence keeps its choice point, so that a later step or an annotator can go on to the next tree. -->
  <if test="self::s" goto="one"/>
  <multiquery unit="s"><attach model="en"/></multiquery>
  <goto label="end"/>
  <label name="one"/>
  <attach model="en"/>
  <label name="end"/>

  <example name="the values that words have are kept">
    <input><s><w pos="NNS" upos="NOUN" lemma="bird" feats="Number=Plur">Birds</w> <w pos="VBP" upos="VERB" lemma="sing" feats="Tense=Pres">sing</w></s></input>
    <output><s><w pos="NNS" upos="NOUN" lemma="bird" feats="Number=Plur" id="1" dephead="2" deprel="nsubj">Birds</w> <w pos="VBP" upos="VERB" lemma="sing" feats="Tense=Pres" id="2" dephead="0" deprel="root">sing</w></s></output>
  </example>
</multiquery>
