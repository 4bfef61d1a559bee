<!-- Marks what looks like a date, with its parts as they are written in @found-year, @found-month and
     @found-day. White space is not hidden, since it tells 3.5 from the end of a sentence. -->
<grammar reads="text" blocks="+date found-amount" ignore=""
         select="(/* | //teiHeader/following-sibling::*)[not(descendant-or-self::teiHeader)]">
  <!-- Case counts: "may" and "march" are verbs. -->
  <list name="english" href="months-en.txt"/>
  <list name="french" href="months-fr.txt"/>
  <list name="german" href="months-de.txt"/>
  <list name="short" href="months-short.txt"/>
  <list name="english-ordinals" href="ordinals-en.txt"/>
  <list name="german-ordinals" href="ordinals-de.txt"/>
  <list name="units" href="units.txt"/>

  <define name="Gap" match='$SPACE*'/>
  <define name="Digit" match='"1"|"2"|"3"|"4"|"5"|"6"|"7"|"8"|"9"'/>
  <define name="Small" match='Digit | "0%" | "1%" | "2%" | "30" | "31"'/>
  <define name="Year" match='year:("1%%%" | "20%%" | "21%%")'/>
  <define name="Ending" match='"st"|"nd"|"rd"|"th"|"d"|"ST"|"ND"|"RD"|"TH"|"er"|"ER"|"ᵉʳ"|"e"|"ᵉ"|"ème"
                               |"te"|"ten"|"ter"|"ste"|"sten"|"ster"'/>
  <define name="Day" match='day:Small, Ending?'/>
  <!-- twenty third, five and twentieth, drei und zwanzigsten. Forty first is read too, and is no day. -->
  <define name="Link" match='Gap, (("-"|"‐"|"‑"|"–"), Gap)?'/>
  <define name="Tens" match='"twenty"|"Twenty"|"thirty"|"Thirty"|"forty"|"fifty"|"sixty"|"seventy"|"eighty"|"ninety"'/>
  <define name="UnitAnd" match='(units, Link, ("and"|"und"), Link)'/>
  <define name="EnglishDay" match='Day | day:((Tens, Link)?, english-ordinals
                                              | UnitAnd, ("twentieth"|"Twentieth"|"thirtieth"|"Thirtieth"))'/>
  <define name="Of" match='Gap, ("day", Gap)?, ("of"|"OF"), Gap'/>
  <define name="Short" match='month:short, "."?'/>
  <define name="Month" match='month:(english | french | german) | Short'/>
  <define name="EnglishMonth" match='month:english | Short'/>
  <define name="InYear" match='Gap, ((","|"of"), Gap)?, Year'/>
  <define name="Roman" match='"I"|"II"|"III"|"IV"|"V"|"VI"|"VII"|"VIII"|"IX"|"X"|"XI"|"XII"'/>

  <define name="DayFirst" match='
      Day, Gap, Month
    | EnglishDay, Of, EnglishMonth
    | Day, ".", Gap, (month:german | Short)
    | day:("premier"|"Premier"), Gap, month:french
    | day:(german-ordinals | UnitAnd, ("zwanzigsten"|"dreißigsten")), Gap, month:german'/>
  <define name="MonthFirst" match='EnglishMonth, Gap, (Day | "the", Gap, Day)'/>
  <!-- Too doubtful without a year: "see page 3. May I…", "May the first prize be yours". -->
  <define name="BeforeYear" match='
      Day, ".", Gap, Month
    | Day, Of, Month
    | EnglishMonth, Gap, ("the", Gap)?, EnglishDay
    | MonthFirst, "."'/>
  <define name="InFigures" match='
      Year, "-", month:Small, "-", day:Small
    | Year, "/", month:Small, "/", day:Small
    | day:Small, ".", Gap, month:(Small | Roman), ".", Gap, Year
    | day:Small, "-", Month, "-", Year'/>

  <rule name="a code, such as OCT4" match='(english | short), Small'>\w</rule>
  <rule match='(DayFirst | MonthFirst), InYear? | (BeforeYear | Month), InYear | InFigures'>
    <date found-year="{$year}" found-month="{$month}" found-day="{$day}">\w</date>
  </rule>
  <rule name="day and month in either order: only a number above 12 tells which is which"
        match='(a:Small, "/", b:Small, "/" | a:Small, "-", b:Small, "-"), Year'>
    <date found-year="{$year}"
          found-month="{if (number($a) > 12) then $b else if (number($b) > 12 or number($a) = number($b)) then $a else 0}"
          found-day="{if (number($a) > 12) then $a else $b}">\w</date>
  </rule>

  <!-- These take what would otherwise be read as a date, and leave it as it is. -->
  <define name="Figures" match='$NUMBER, ("."|":"|"/"|"-"), $NUMBER, (("."|":"|"/"|"-"), $NUMBER)+
                                | $NUMBER, ("."|":"|","), $NUMBER'/>
  <define name="Counted" match='"times"|"miles"|"leagues"|"paces"|"steps"|"yards"|"years"
                                |"days"|"hours"|"fois"|"Mal"|"^%"'/>
  <rule name="part of a longer number" match='Figures'>\w</rule>
  <rule name="an amount" match='Month, Gap, (Small, Gap, Counted | Small, (","|":"|"."), $NUMBER)'>\w</rule>
</grammar>
