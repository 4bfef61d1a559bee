<!-- Expressions of time often stand right after an object, with no preposition to part them from it:
     sold [the farm] [last year]. Taking them first keeps them out of its noun group. -->
<grammar name="dates and times" normalize="yes">
  <use href="definitions.xml"/>
  <list name="days" href="days.txt"/>
  <list name="months" href="months.txt"/>
  <define name="NoModifier" match='$$ | [tag!="DT"|"PRP$"|"POS"|"JJ#"]'/>
  <define name="NoHead" match='$$ | [tag!="NN#"|"JJ"|"CD"]'/>
  <define name="Stage" match='[text="early"|"late"|"earlier"|"later"]'/>
  <define name="Month" match='["NNP" and text in months]'/>

  <!-- early next week, this spring -->
  <rule left='NoModifier' match='Stage?, [text="last"|"next"|"this"], ([text in periods or text in days] | Month)' right='NoHead'><NP>\w</NP></rule>
  <!-- late Friday night; but not the Friday market -->
  <rule left='NoModifier' match='Stage?, [text in days], [text in periods]?'><NP>\w</NP></rule>
  <!-- May 5 , 1990 -->
  <rule left='NoModifier' match='Month, ["CD"], ([","], ["CD" and text="%%%%"])?' right='NoHead'><NP>\w</NP></rule>
  <!-- left town [two years] ago; a rate of 8 % [six months] -->
  <rule left='["NN#"]' match='["CD"], [text="day@"|"week@"|"month@"|"year@"]'><NP>\w</NP></rule>

  <example>
    <input>sold/VBD the/DT boat/NN last/JJ week/NN</input>
    <output>sold the boat [NP last week]</output>
  </example>
</grammar>
