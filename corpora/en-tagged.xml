<!-- Invented sentences with model-labelled Penn Treebank tags. The fifth breaks agreement. -->
<corpus>
  <s><w pos="DT">The</w> <w pos="JJ">old</w> <w pos="NN">ferry</w> <w pos="VBZ">crosses</w> <w pos="DT">the</w> <w pos="NN">river</w> <w pos="IN">at</w> <w pos="NN">dawn</w> <w pos=".">.</w></s>
  <s><w pos="PRP">She</w> <w pos="VBZ">has</w> <w pos="VBN">written</w> <w pos="CD">three</w> <w pos="NNS">letters</w> <w pos="TO">to</w> <w pos="PRP$">her</w> <w pos="NN">brother</w> <w pos=".">.</w></s>
  <s><w pos="DT">The</w> <w pos="NNS">children</w> <w pos="VBD">watched</w> <w pos="DT">a</w> <w pos="NN">heron</w> <w pos="IN">with</w> <w pos="JJ">long</w> <w pos="NNS">legs</w> <w pos=".">.</w></s>
  <s><w pos="JJ">Heavy</w> <w pos="NN">rain</w> <w pos="MD">will</w> <w pos="VB">delay</w> <w pos="DT">the</w> <w pos="NN">harvest</w> <w pos="IN">in</w> <w pos="DT">the</w> <w pos="JJ">northern</w> <w pos="NNS">valleys</w> <w pos=".">.</w></s>
  <s><w pos="DT">The</w> <w pos="NN">baker</w> <w pos="VBP">sell</w> <w pos="JJ">fresh</w> <w pos="NN">bread</w> <w pos=".">.</w></s>
  <s><w pos="NN">Nobody</w> <w pos="VBZ">knows</w> <w pos="IN">whether</w> <w pos="DT">the</w> <w pos="NN">bridge</w> <w pos="VBZ">is</w> <w pos="JJ">safe</w> <w pos=".">.</w></s>
</corpus>
