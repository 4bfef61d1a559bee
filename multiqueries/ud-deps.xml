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

  <example>
    <input><s>Wij lezen een boek.</s></input>
    <output><s><w upos="PRON" feats="Case=Nom|Number=Plur|Person=1|PronType=Prs" id="1" dephead="2" deprel="nsubj">Wij</w> <w upos="VERB" feats="Mood=Ind|Number=Plur|Person=1|Tense=Pres|VerbForm=Fin" id="2" dephead="0" deprel="root">lezen</w> <w upos="DET" feats="Definite=Ind|Number=Sing|PronType=Art" id="3" dephead="4" deprel="det">een</w> <w upos="NOUN" feats="Number=Sing" id="4" dephead="2" deprel="obj">boek</w><w upos="PUNCT" id="5" dephead="2" deprel="punct">.</w></s></output>
  </example>
</multiquery>
