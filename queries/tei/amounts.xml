<!-- Fences off the numbers that date-forms.xml would wrongly take for a year or a day. -->
<grammar reads="text"
         select="(/* | //teiHeader/following-sibling::*)[not(descendant-or-self::teiHeader)]">
  <list name="counted" href="counted.txt"/>
  <list name="other-eras" href="other-eras.txt"/>
  <list name="our-era" href="our-era.txt"/>
  <define name="Year" match='"1%%%" | "20%%" | "21%%"'/>

  <rule name="3 May, 1500 men" left='","' match="Year" right="counted">
    <found-amount>\w</found-amount>
  </rule>
  <rule name="May 1274 BC" match="$NUMBER" right='("(" | ",")?, other-eras'>
    <found-amount>\w</found-amount>
  </rule>
  <rule name="May 30 AD" match='"%" | "1%" | "2%" | "3%"' right="our-era">
    <found-amount>\w</found-amount>
  </rule>
  <rule name="1790s, and the double year 1731/2" match="Year" right='"s" | "/", ("%" | "%%")'>
    <found-amount>\w</found-amount>
  </rule>
  <rule name="the double year 1731-32, which ended in March" match="Year" right='("-" | "–"), ("%" | "%%")'
        left='("January" | "Jan" | "February" | "Feb" | "March" | "Mar"), "."?, ($NUMBER, $WORD?, ","?)?'>
    <found-amount>\w</found-amount>
  </rule>
  <rule name="but 1794/6/2 is a date" match='Year, "/", $NUMBER, "/"'>\w</rule>
  <rule name="a third of April's rain" left='"a" | "A" | ("one" | "One"), "-"?' right='"of"'
        match='"third" | "fourth" | "fifth" | "sixth" | "seventh" | "eighth" | "ninth" | "tenth"'>
    <found-amount>\w</found-amount>
  </rule>
</grammar>
