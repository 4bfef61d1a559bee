<multiquery name="Dates (date) with @when, in English, French and German"
            expects="TEI or other XML with dates in its running text">
  <query href="../queries/tei/amounts.xml"/>
  <query href="../queries/tei/date-forms.xml"/>
  <remove select="//found-amount" keep-content="yes"/>
  <query href="../queries/tei/date-values.xml"/>
  <remove name="no such day" keep-content="yes" select="//date[@found-month][not(
    @when castable as xs:date or @when castable as xs:gYearMonth or @when castable as xs:gMonthDay)]"/>
  <remove name="marked already, or no prose" keep-content="yes" select="//date[@found-month]
    [ancestor::date[not(@found-month)] or ancestor::idno or ancestor::formula or ancestor::code]"/>
  <remove select="//date/@found-year | //date/@found-month | //date/@found-day"/>

  <example>
    <input><p>Sent on the 2nd of June, 1794, and read Sept. 9.</p></input>
    <output><p>Sent on the <date when="1794-06-02">2nd of June, 1794</date>, and read <date when="--09-09">Sept. 9</date>.</p></output>
  </example>
  <example name="French and German, through markup">
    <input><p>le 1<hi>er</hi> août 1830; im <lb/>März <lb/>1848</p></input>
    <output><p>le <date when="1830-08-01">1<hi>er</hi> août 1830</date>; im <lb/><date when="1848-03">März <lb/>1848</date></p></output>
  </example>
  <example name="1900 was no leap year">
    <input><p>29 February 1900 or 29 February 1904</p></input>
    <output><p>29 February 1900 or <date when="1904-02-29">29 February 1904</date></p></output>
  </example>
</multiquery>
