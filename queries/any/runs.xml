<!-- For grammars that look inside words: runs of letters and digits. Of two types that fit, the first wins. -->
<tokenizer parent="letters.xml">
  <type name="CAPITAL" match='$UPPER'/>
  <type name="SMALL" match='$LOWER'/>
  <type name="LOWERCASE" match='$LOWER+'/>
  <type name="NUMBER" match='$DIGIT+'/>
  <type name="WORD" match='($UPPER | $LOWER | $CASELESS | $DIGIT)+'/>
</tokenizer>
