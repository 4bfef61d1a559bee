<!-- A present-tense verb agrees with the head of its subject: the last word of the first chunk. -->
<multiquery name="subject-verb agreement">
  <constraint select=".//S" when="(Predicate//w)[1]/@pos = 'VBZ'"
              test="not((NP//w[not(following-sibling::w)])[1][@pos = 'NNS' or @pos = 'NNPS'])"
              on-violation="backtrack" message="a plural subject with a singular verb"/>
  <constraint select=".//S" when="(Predicate//w)[1]/@pos = 'VBP'"
              test="not((NP//w[not(following-sibling::w)])[1][@pos = 'NN' or @pos = 'NNP'])"
              on-violation="backtrack" message="a singular subject with a plural verb"/>
</multiquery>
