<!-- The third tokenizer: runs that belong together. The longest match wins. -->
<tokenizer parent="runs.xml">
  <!-- 3.14   1,000   12:30   24.05.2001   1/2   2,5-литров -->
  <type name="FIGURE" match='$NUMBER, (("." | "," | ":" | "/"), $NUMBER)+, ($HYPHEN, $LOWERCASE)?'/>

  <!-- well-known   по-добре   20-ти   F-16; but 1914-1918 is a range of two numbers -->
  <type name="COMPOUND" match='($NUMBER, $HYPHEN)?, ($WORD | $LOWERCASE | $CAPITAL | $SMALL),
                               ($HYPHEN, ($WORD | $LOWERCASE | $CAPITAL | $SMALL | $NUMBER))+
                             | $NUMBER, $HYPHEN, ($WORD | $LOWERCASE | $CAPITAL | $SMALL)'/>

  <!-- U.S.A.   e.g.   т.е.   z.B.   Ph.D. -->
  <type name="DOTTED" match='($CAPITAL | $SMALL | "Ph"), ".", (($CAPITAL | $SMALL), ".")+'/>

  <!-- example.org   кв.м   anna.k@example.org   https://example.org/a?b=1 -->
  <type name="ADDRESS" match='($WORD | $LOWERCASE | $CAPITAL | $SMALL),
                              (("." | "_" | $HYPHEN), ($WORD | $LOWERCASE | $CAPITAL | $SMALL | $NUMBER))*,
                              "^@", ($WORD | $LOWERCASE), (("." | $HYPHEN), ($WORD | $LOWERCASE))*
                            | ($WORD | $LOWERCASE | $SMALL), (".", ($LOWERCASE | $SMALL))+
                            | (("http" | "https" | "ftp"), ":", "/", "/" | "www", "."),
                              (("." | "/" | ":" | "?" | "=" | "&amp;" | "_" | "~" | "+" | "^%" | "^#" | $HYPHEN)*,
                               ($WORD | $LOWERCASE | $CAPITAL | $SMALL | $NUMBER))+, "/"?'/>

  <!-- French l’ qu’ and English ’s ’ll are words of their own; O’Brien and aujourd’hui are whole. -->
  <type name="ELIDED" match='("c" | "d" | "j" | "l" | "m" | "n" | "s" | "t" | "qu" | "#squ" | "quoiqu"
                            | "C" | "D" | "J" | "L" | "M" | "N" | "S" | "T" | "Qu"), $APOSTROPHE'/>
  <type name="CLITIC" match='$APOSTROPHE, ("s" | "d" | "m" | "ll" | "re" | "ve" | "S")'/>
  <type name="WHOLE" match='("O" | "o" | "aujourd" | "Aujourd" | "quelqu" | "Quelqu"),
                            $APOSTROPHE, ($WORD | $LOWERCASE)'/>

  <!-- ...   ?!   and a dash typed as hyphens -->
  <type name="STOPS" match='("." | "!" | "?" | "…"){2,}'/>
  <type name="DASH" match='$HYPHEN{2,}'/>
</tokenizer>
