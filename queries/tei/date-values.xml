<!-- Spells @when from the parts that date-forms.xml found. A name stands for its place in these lists. -->
<set select="//date[@found-month]" attribute="when" value="{
  let $months := (
      'january januar jänner janvier jan jany janv i',
      'february februar feber février fevrier feb feby febr févr fév ii',
      'march märz maerz mars mar mär mrz iii', 'april avril apr avr iv', 'may mai v',
      'june juni juny juin jun vi', 'july juli juillet jul juil juill vii',
      'august août aout aoust aug viii', 'september septembre sep septr sept ix',
      'october oktober octobre oct octr okt x', 'november novembre nov novr xi',
      'december dezember décembre decembre dec decr dez déc xii'),
    $days := (
      'first ersten premier', 'second zweiten', 'third dritten', 'fourth vierten',
      'fifth fünften', 'sixth sechsten', 'seventh siebten', 'eighth achten', 'ninth neunten',
      'tenth zehnten', 'eleventh elften', 'twelfth zwölften', 'thirteenth dreizehnten',
      'fourteenth vierzehnten', 'fifteenth fünfzehnten', 'sixteenth sechzehnten',
      'seventeenth siebzehnten', 'eighteenth achtzehnten', 'nineteenth neunzehnten',
      'twentieth zwanzigsten', 'twenty-first einundzwanzigsten',
      'twenty-second zweiundzwanzigsten', 'twenty-third dreiundzwanzigsten',
      'twenty-fourth vierundzwanzigsten', 'twenty-fifth fünfundzwanzigsten',
      'twenty-sixth sechsundzwanzigsten', 'twenty-seventh siebenundzwanzigsten',
      'twenty-eighth achtundzwanzigsten', 'twenty-ninth neunundzwanzigsten',
      'thirtieth dreißigsten', 'thirty-first einunddreißigsten'),
    $number := function($written, $names) {
      if (matches($written, '^\d+$')) then number($written)
      else index-of($names ! (tokenize(.) = lower-case($written)), true())
    }
  return string-join((
    if (@found-year = '') then '-' else string(@found-year),
    format-number($number(string(@found-month), $months), '00'),
    if (@found-day = '') then () else format-number($number(string(@found-day), $days), '00')
  ), '-')}"/>
