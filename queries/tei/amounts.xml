<!-- Fences off the number in "3 May, 1500 men", which date-forms.xml would take for a year. -->
<grammar reads="text"
         select="(/* | //teiHeader/following-sibling::*)[not(descendant-or-self::teiHeader)]">
  <list name="counted" href="counted.txt"/>
  <rule left='","' match='"1%%%" | "20%%" | "21%%"' right="counted">
    <found-amount>\w</found-amount>
  </rule>
</grammar>
