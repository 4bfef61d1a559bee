<!-- Invented sentences with model-labelled trees: enough to try `cascade learn`, and too few for a
     useful model. -->
<corpus>
<s><S><NP><w pos="DT">The</w> <w pos="NN">ferry</w></NP> <VP><w pos="VBD">left</w> <NP><w pos="DT">the</w> <w pos="NN">harbour</w></NP> <PP><w pos="IN">at</w> <NP><w pos="NN">dawn</w></NP></PP></VP> <w pos=".">.</w></S></s>
<s><S><NP><w pos="DT">A</w> <w pos="NN">heron</w></NP> <VP><w pos="VBD">stood</w> <PP><w pos="IN">in</w> <NP><w pos="DT">the</w> <w pos="JJ">shallow</w> <w pos="NN">water</w></NP></PP></VP> <w pos=".">.</w></S></s>
<s><S><NP><w pos="PRP">We</w></NP> <VP><w pos="VBD">painted</w> <NP><w pos="DT">the</w> <w pos="JJ">old</w> <w pos="NN">boat</w></NP></VP> <w pos=".">.</w></S></s>
<s><S><NP><w pos="DT">The</w> <w pos="NNS">children</w></NP> <VP><w pos="VBD">found</w> <NP><w pos="DT">a</w> <w pos="NN">shell</w></NP> <PP><w pos="IN">on</w> <NP><w pos="DT">the</w> <w pos="NN">beach</w></NP></PP></VP> <w pos=".">.</w></S></s>
<s><S><NP><w pos="PRP$">My</w> <w pos="NN">aunt</w></NP> <VP><w pos="VBZ">sells</w> <NP><w pos="JJ">fresh</w> <w pos="NN">fish</w></NP></VP> <w pos=".">.</w></S></s>
<s><S><NP><w pos="DT">The</w> <w pos="NN">wind</w></NP> <VP><w pos="VBD">turned</w> <ADJP><w pos="JJ">cold</w></ADJP></VP> <w pos=".">.</w></S></s>
<s><S><NP><w pos="PRP">She</w></NP> <VP><w pos="VBD">mended</w> <NP><w pos="DT">the</w> <w pos="NN">net</w></NP> <PP><w pos="IN">with</w> <NP><w pos="JJ">blue</w> <w pos="NN">string</w></NP></PP></VP> <w pos=".">.</w></S></s>
<s><S><NP><w pos="PRP">They</w></NP> <VP><w pos="VBD">waited</w> <PP><w pos="IN">for</w> <NP><w pos="DT">the</w> <w pos="NN">tide</w></NP></PP></VP> <w pos=".">.</w></S></s>
<s><S><NP><w pos="DT">The</w> <w pos="NN">lamp</w></NP> <VP><w pos="VBZ">hangs</w> <PP><w pos="IN">above</w> <NP><w pos="DT">the</w> <w pos="NN">door</w></NP></PP></VP> <w pos=".">.</w></S></s>
<s><S><NP><w pos="PRP">He</w></NP> <VP><w pos="VBD">carried</w> <NP><w pos="CD">two</w> <w pos="NNS">baskets</w></NP> <PP><w pos="IN">to</w> <NP><w pos="DT">the</w> <w pos="NN">market</w></NP></PP></VP> <w pos=".">.</w></S></s>
<s><S><NP><w pos="DT">The</w> <w pos="NNS">gulls</w></NP> <VP><w pos="VBD">followed</w> <NP><w pos="DT">the</w> <w pos="NN">ship</w></NP></VP> <w pos=".">.</w></S></s>
<s><S><NP><w pos="PRP$">Our</w> <w pos="NN">neighbour</w></NP> <VP><w pos="VBZ">keeps</w> <NP><w pos="NNS">bees</w></NP></VP> <w pos=".">.</w></S></s>
<s><S><NP><w pos="DT">The</w> <w pos="NN">river</w></NP> <VP><w pos="VBZ">flows</w> <PP><w pos="IN">into</w> <NP><w pos="DT">the</w> <w pos="NN">sea</w></NP></PP></VP> <w pos=".">.</w></S></s>
<s><S><NP><w pos="PRP">I</w></NP> <VP><w pos="VBD">wrote</w> <NP><w pos="DT">a</w> <w pos="NN">letter</w></NP> <PP><w pos="IN">to</w> <NP><w pos="PRP$">my</w> <w pos="NN">brother</w></NP></PP></VP> <w pos=".">.</w></S></s>
<s><S><NP><w pos="DT">The</w> <w pos="NN">baker</w></NP> <VP><w pos="VBD">opened</w> <NP><w pos="PRP$">his</w> <w pos="NN">shop</w></NP></VP> <w pos=".">.</w></S></s>
<s><S><NP><w pos="DT">A</w> <w pos="NN">storm</w></NP> <VP><w pos="VBD">damaged</w> <NP><w pos="DT">the</w> <w pos="NN">roof</w></NP></VP> <w pos=".">.</w></S></s>
<s><S><NP><w pos="DT">The</w> <w pos="NN">dog</w></NP> <VP><w pos="VBD">slept</w> <PP><w pos="IN">under</w> <NP><w pos="DT">the</w> <w pos="NN">table</w></NP></PP></VP> <w pos=".">.</w></S></s>
<s><S><NP><w pos="PRP">You</w></NP> <VP><w pos="MD">can</w> <VP><w pos="VB">see</w> <NP><w pos="DT">the</w> <w pos="NN">island</w></NP></VP></VP> <w pos=".">.</w></S></s>
<s><S><NP><w pos="DT">The</w> <w pos="NN">captain</w></NP> <VP><w pos="VBZ">has</w> <VP><w pos="VBN">lost</w> <NP><w pos="PRP$">his</w> <w pos="NN">map</w></NP></VP></VP> <w pos=".">.</w></S></s>
<s><S><NP><w pos="PRP">We</w></NP> <VP><w pos="VBD">walked</w> <PP><w pos="IN">along</w> <NP><w pos="DT">the</w> <w pos="NN">shore</w></NP></PP></VP> <w pos=".">.</w></S></s>
<s><S><NP><w pos="DT">The</w> <w pos="NN">soup</w></NP> <VP><w pos="VBD">was</w> <ADJP><w pos="JJ">hot</w></ADJP></VP> <w pos=".">.</w></S></s>
<s><S><NP><w pos="PRP$">Her</w> <w pos="NNS">friends</w></NP> <VP><w pos="VBD">arrived</w> <PP><w pos="IN">on</w> <NP><w pos="NNP">Monday</w></NP></PP></VP> <w pos=".">.</w></S></s>
<s><S><NP><w pos="DT">The</w> <w pos="NN">farmer</w></NP> <VP><w pos="MD">will</w> <VP><w pos="VB">plant</w> <NP><w pos="NNS">potatoes</w></NP></VP></VP> <w pos=".">.</w></S></s>
<s><S><NP><w pos="DT">A</w> <w pos="JJ">small</w> <w pos="NN">bird</w></NP> <VP><w pos="VBD">sang</w> <PP><w pos="IN">in</w> <NP><w pos="DT">the</w> <w pos="NN">garden</w></NP></PP></VP> <w pos=".">.</w></S></s>
</corpus>
