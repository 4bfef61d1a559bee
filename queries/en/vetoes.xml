<!-- What a tree with Penn Treebank labels must be like. A tree that fails gives way to the next. -->
<multiquery name="vetoes">
  <constraint name="the sentence is one clause" on-violation="backtrack"
              test=".//*[self::S or self::SINV or self::SQ or self::SBARQ]
                    [count(.//w) - count(.//note//w) = count(current()//w) - count(current()//note//w)]"/>
  <constraint name="a verb phrase has a verb" on-violation="backtrack" select=".//VP"
              test=".//w[starts-with(@pos, 'VB') or @pos = 'MD' or @pos = 'TO']"/>
  <constraint name="a clause has a predicate" on-violation="backtrack" select=".//S[not(ancestor::VP)]"
              test=".//VP"/>
</multiquery>
