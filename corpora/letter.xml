<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader>
    <fileDesc>
      <titleStmt><title>A letter about a garden</title></titleStmt>
      <publicationStmt><p>A sample that comes with Cascade.</p></publicationStmt>
      <sourceDesc><p>Invented, and written by a language model.</p></sourceDesc>
    </fileDesc>
  </teiHeader>
  <text>
    <body>
      <p>The gar<lb break="no"/>den is <hi>un</hi>done. <hi>Come soon!</hi></p>
      <p>Bring seeds, <hi>please. The soil</hi> is ready.</p>
    </body>
  </text>
</TEI>
