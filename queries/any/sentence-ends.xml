<!-- Puts <sentence-end/> wherever a sentence ends: guess, adjust, then think again. -->
<multiquery name="sentence ends">
  <!-- 1. Any stop may be an end. A note is an aside, and stays whole in the sentence it annotates. -->
  <insert at="after" select=".//*[self::w or self::pc][normalize-space()]
                                 [translate(normalize-space(), '.!?…', '') = '']"><sentence-end/></insert>
  <remove select=".//sentence-end[ancestor::note]"/>

  <!-- 2. The end moves right: out of markup that it closes, and past what clings to the stop. -->
  <label name="move"/>
  <insert at="after" select=".//*[*[self::sentence-end or normalize-space()][last()][self::sentence-end]]"><sentence-end/></insert>
  <remove select=".//sentence-end[../following-sibling::*[1]/self::sentence-end]
                                 [not(following-sibling::*[normalize-space()][1])]"/>
  <if-changed goto="move"/>

  <grammar select="descendant-or-self::*[sentence-end]" ignore="">
    <define name="Closer" match='[text="^""|"&apos;"|"”"|"’"|"“"|"‘"|"»"|"«"|")"|"]"] | [note]'/>
    <!-- French leaves a space: « Viens ! » -->
    <define name="Closers" match='(Closer | $SPACE, [text="»"|"”"|")"])+'/>
    <define name="Gap" match='$SPACE | $$ | [text=""|","|";"|":"|"."]'/>

    <rule match='[sentence-end]' right='Closers, Gap' delete="yes"/>
    <rule left='[sentence-end]' match='Closers' right='Gap'>\w<sentence-end/></rule>
  </grammar>
  <if-changed goto="move"/>

  <!-- 3. It was no end if the text runs on: “Why?” she asked. — Ела! — каза той. -->
  <grammar select="descendant-or-self::*[sentence-end]" tokenizer="letters.xml">
    <!-- The next character, dashes and opening marks aside. -->
    <key name="next" select="substring(translate(
           concat(self::sentence-end/following::w[1], self::sentence-end/following::w[2]),
           '-–—([&quot;„“«', ''), 1, 1)"/>
    <rule match='[sentence-end and (next=$LOWER or next=","|";"|":"|"."|"!"|"?")]' delete="yes"/>
  </grammar>

  <!-- 4. No sentence runs into or out of a block, with a stop or without. -->
  <insert at="last" select="descendant-or-self::*[self::p or self::item or self::cell or self::head]
                                                 [not(ancestor::note)]"><sentence-end/></insert>
  <insert at="before" select=".//*[self::p or self::item or self::cell or self::head]
                                  [not(ancestor::note)]"><sentence-end/></insert>
</multiquery>
