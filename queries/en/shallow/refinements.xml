<!-- What a window of three words cannot see. An `unbracketed` phrase begins with another phrase:
     it takes part in attachment, and gets no brackets in the end. -->
<multiquery name="base phrases, seen whole">
  <!-- Adjectives with no noun make an adjective phrase, unless they are quantifiers: many of them -->
  <rename select="NP[not(w[not(starts-with(@pos, 'JJ') or @pos = 'CC' or @pos = ',')])]
                    [not(contains(' many Many much Much most Most few Few several more More less ', concat(' ', w[1], ' ')))]"
          to="ADJP"/>

  <grammar name="joined phrases">
    <key name="first" select="w[1]/@pos"/>
    <key name="size" select="count(w)"/>
    <define name="Single" match='[NP and first="NN"|"NNS" and size="1"]'/>
    <define name="Amount" match='[NP and first="CD"|"$"|"^#"]'/>
    <define name="Approximator" match='[text="about"|"About"|"nearly"|"almost"|"roughly"|"approximately"|"only"|"around"|"just"]
        | [text="more"|"More"|"less"|"fewer"], [text="than"] | [text="at"], [text="least"] | [text="up"], [text="to"]
        | [text="as"], [text="much"|"many"], [text="as"] | [text="as much"|"as many"], [text="as"]'/>

    <!-- more than ten miles -->
    <rule match='Approximator, Amount'><QP joined="">\w</QP></rule>
    <!-- the bread and butter -->
    <rule match='[NP], ([@pos=","], Single)*, [@pos=","]?, [@pos="CC"], Single'><NP joined="">\w</NP></rule>
    <!-- Ann and Bob, 1985 and 1986 -->
    <rule match='[NP and first="NNP" and size="1"], [@pos="CC"], [NP and first="NNP" and size="1"]
               | [NP and first="CD" and size="1"], [@pos="CC"], [NP and first="CD"]'><NP joined="">\w</NP></rule>
    <!-- $ 5 to $ 10 -->
    <rule match='[NP and first="$"], [@pos="TO"], [NP and first="$"]' left='[not text="from"]'><QP joined="">\w</QP></rule>
    <!-- May 5 , 1990 -->
    <rule match='[NP and first="NNP" and text="# %@"], [@pos=","], [NP and first="CD" and text="%%%%"]'><NP joined="">\w</NP></rule>
    <!-- such as, instead of, because of -->
    <rule match='[text="such"], [text="as"] | [text="instead"|"because"|"Because"], [text="of"] | [text="rather"], [text="than"]'>
      <compound pos="IN" joined="">\w</compound>
    </rule>
    <!-- as well as, not only -->
    <rule match='[text="as"], [text="well"], [text="as"] | [text="as well"], [text="as"] | [text="not"|"Not"], [text="only"]'>
      <CONJP joined="">\w</CONJP>
    </rule>
    <!-- at least, as well -->
    <rule match='[text="at"|"At"], [text="least"|"all"] | [text="as"], [text="well"]' right='[not text="as"]'><ADVP joined="">\w</ADVP></rule>
    <!-- two years ago -->
    <rule match='[NP], [text="ago"|"earlier"|"later"]'><unbracketed joined="">\w</unbracketed></rule>
  </grammar>
  <remove select="*[@joined]/ADJP | *[@joined]/ADVP | NP[@joined]/NP | ADVP[@joined]/NP | QP[@joined]/NP" keep-content="yes"/>
  <remove select="NP/@joined | QP/@joined | ADVP/@joined | CONJP/@joined"/>

  <grammar name="amounts" select="NP[w/@pos = 'CD']">
    <!-- $ 5 million, 5 1/2 -->
    <rule match='[@pos="$"|"^#"]?, [@pos="CD"], [@pos="CD"]'><QP>\w</QP></rule>
  </grammar>
  <grammar name="modified adjectives" select="NP[w/@pos = 'RB' or w/@pos = 'RBR' or w/@pos = 'RBS']">
    <!-- a very old town -->
    <rule left="[]" match='[@pos="RB#"], [@pos="JJ"|"VBN"]'><ADJP>\w</ADJP></rule>
  </grammar>
  <grammar name="possessors" select="NP[w/@pos = 'POS']">
    <!-- the baker 's dog -->
    <rule left="$$" match='[not @pos="POS"]+, [@pos="POS"]' right="[]"><NP>\w</NP></rule>
  </grammar>
  <rename select="NP[*[1][self::NP or self::QP]]" to="unbracketed"/>

  <example>
    <input><s><NP><w pos="NN">salt</w></NP> <w pos="CC">and</w> <NP><w pos="NN">pepper</w></NP></s></input>
    <output>[NP salt and pepper]</output>
  </example>
</multiquery>
