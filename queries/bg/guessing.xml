<!-- Tags for the words that no lexicon knows. -->
<multiquery name="guessing">
  <!-- The first word has a capital whatever it is, so only the lexicon of names can make it a name.
       Elsewhere a capital is enough, unless a lexicon of common words knew the word. -->
  <set select="w[@class != 'punctuation'][1][@class = 'name'][not(starts-with(@pos, 'Np') or starts-with(@pos, 'H'))]"
       attribute="class" value="common"/>

  <set select="w[not(@pos)][@class = 'punctuation']" attribute="pos" value="punct"/>
  <set select="w[not(@pos)][@class = 'number']" attribute="pos" value="Mc-pi"/>
  <set select="w[not(@pos)][@class = 'abbreviation']" attribute="pos" value="Npnsi"/>
  <set select="w[not(@pos)][@class = 'name'][contains('ая', substring(., string-length()))]" attribute="pos" value="Npfsi"/>
  <set select="w[not(@pos)][@class = 'name']" attribute="pos" value="Npmsi"/>

  <!-- Common words go by the longest ending in the table, and else are masculine nouns: покрив. -->
  <lookup select="w[not(@pos)][@class = 'common']" key="substring(., string-length() - 4)"><lexicon href="lexicons/endings.tsv"/></lookup>
  <lookup select="w[not(@pos)][@class = 'common']" key="substring(., string-length() - 3)"><lexicon href="lexicons/endings.tsv"/></lookup>
  <lookup select="w[not(@pos)][@class = 'common']" key="substring(., string-length() - 2)"><lexicon href="lexicons/endings.tsv"/></lookup>
  <lookup select="w[not(@pos)][@class = 'common']" key="substring(., string-length() - 1)"><lexicon href="lexicons/endings.tsv"/></lookup>
  <lookup select="w[not(@pos)][@class = 'common']" key="substring(., string-length())"><lexicon href="lexicons/endings.tsv"/></lookup>
  <set select="w[not(@pos)][@class = 'common']" attribute="pos" value="Ncmsi"/>
</multiquery>
