<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader>
    <fileDesc>
      <titleStmt><title>Two letters in the manner of Mary Lamb</title></titleStmt>
      <publicationStmt><p>A sample that comes with Cascade.</p></publicationStmt>
      <sourceDesc><p>Invented by a language model. No letter of 9 July 1803 was consulted.</p></sourceDesc>
    </fileDesc>
  </teiHeader>
  <text>
    <body>
      <div type="letter" n="1">
        <dateline>London, 9th July 1803</dateline>
        <p>We dined with Mr. Cole<lb break="no"/>ridge on the 2nd of July.</p>
        <p>William <pb n="2"/>Wordsworth<note>He came on 30 June 1803.</note> is gone to Grasmere.</p>
        <signed><persName ref="#mary">Mary Lamb</persName></signed>
      </div>
      <div type="letter" n="2">
        <dateline>Sept. 21, 1803</dateline>
        <p>Coleridge's cold is better, and <hi rend="underline">Wordsworth</hi> writes daily.</p>
        <p>Mr. Hazlitt stays in London till Michaelmas.</p>
      </div>
    </body>
  </text>
</TEI>
