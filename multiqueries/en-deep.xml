<!-- Deep, else shallow. To make it your own, copy it with `cascade init` and change the vetoes. -->
<multiquery name="English trees that pass the vetoes, or else chunks"
            expects="raw text, paragraphs (p), or sentences (s) with or without words and tags"
            unit="p s" outside="teiHeader" rest="warn">
  <query href="en-tags.xml"/>

  <multiquery unit="s" view="plain">
    <!-- Shallow and sure. -->
    <query href="en-chunks.xml"/>

    <!-- Deep: the best tree that keeps the noun chunks and passes the vetoes. -->
    <if test="count(.//w | .//pc | .//c) > 1000" goto="shallow"/>
    <try else="shallow"/>
    <!-- The other chunks are only the beginnings of a tree's phrases, as in [PP for] [NP an hour]. -->
    <remove select=".//VP | .//PP | .//SBAR | .//ADJP | .//ADVP | .//PRT | .//CONJP | .//NP[*[1]/@pos = 'POS']"
            keep-content="yes"/>
    <parse model="en" best="20"/>
    <query href="../queries/en/vetoes.xml"/>
    <cut/>
    <set attribute="analysis" value="tree"/>
    <goto label="end"/>

    <label name="shallow"/>
    <set attribute="analysis" value="chunks"/>
    <label name="end"/>
  </multiquery>

  <example>
    <input>The/DT ferry/NN left/VBD the/DT island/NN ./.</input>
    <output>[S [NP The ferry] [VP left [NP the island]] .]</output>
  </example>
  <example name="without a finite verb, the chunks stay">
    <input>A/DT ferry/NN to/TO the/DT island/NN ./.</input>
    <output>[NP A ferry] [PP to] [NP the island] .</output>
  </example>
</multiquery>
