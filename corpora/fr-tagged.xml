<!-- Invented sentences with model-labelled tags, from the Sequoia treebank's set. -->
<corpus>
  <s><w pos="DET">Le</w> <w pos="ADJ">vieux</w> <w pos="NC">bac</w> <w pos="V">traverse</w> <w pos="DET">la</w> <w pos="NC">rivière</w> <w pos="P">à</w> <w pos="DET">l'</w> <w pos="NC">aube</w> <w pos="PONCT">.</w></s>
  <s><w pos="CLS">Elle</w> <w pos="ADV">n'</w> <w pos="V">a</w> <w pos="ADV">pas</w> <w pos="ADV">encore</w> <w pos="VPP">écrit</w> <w pos="P">à</w> <w pos="DET">son</w> <w pos="NC">frère</w> <w pos="PONCT">.</w></s>
  <s><w pos="DET">Les</w> <w pos="NC">enfants</w> <w pos="V">regardent</w> <w pos="DET">un</w> <w pos="NC">héron</w> <w pos="ADJ">gris</w> <w pos="PROREL">qui</w> <w pos="V">pêche</w> <w pos="P">dans</w> <w pos="DET">l'</w> <w pos="NC">étang</w> <w pos="PONCT">.</w></s>
  <s><w pos="CLS">Nous</w> <w pos="V">pensons</w> <w pos="CS">que</w> <w pos="DET">la</w> <w pos="NC">pluie</w> <w pos="V">va</w> <w pos="VINF">retarder</w> <w pos="DET">la</w> <w pos="NC">récolte</w> <w pos="PONCT">.</w></s>
  <s><w pos="DET">Le</w> <w pos="NC">boulanger</w> <w pos="V">vend</w> <w pos="DET">du</w> <w pos="NC">pain</w> <w pos="PONCT">,</w> <w pos="DET">des</w> <w pos="NC">tartes</w> <w pos="CC">et</w> <w pos="DET">des</w> <w pos="NC">brioches</w> <w pos="PONCT">.</w></s>
</corpus>
