<!-- Spells @when from the parts that date-forms.xml found. A word stands for its place in these lists,
     and the words of a day add up. -->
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
      'first ersten premier one ein', 'second zweiten two zwei', 'third dritten three drei',
      'fourth vierten four vier', 'fifth fünften five fünf', 'sixth sechsten six sechs',
      'seventh siebten seven sieben', 'eighth achten eight acht', 'ninth neunten nine neun',
      'tenth zehnten', 'eleventh elften', 'twelfth zwölften', 'thirteenth dreizehnten',
      'fourteenth vierzehnten', 'fifteenth fünfzehnten', 'sixteenth sechzehnten',
      'seventeenth siebzehnten', 'eighteenth achtzehnten', 'nineteenth neunzehnten',
      'twentieth zwanzigsten twenty', 'einundzwanzigsten', 'zweiundzwanzigsten', 'dreiundzwanzigsten',
      'vierundzwanzigsten', 'fünfundzwanzigsten', 'sechsundzwanzigsten', 'siebenundzwanzigsten',
      'achtundzwanzigsten', 'neunundzwanzigsten', 'thirtieth dreißigsten thirty', 'einunddreißigsten'),
    $number := function($written, $names) {
      if (matches($written, '^\d+$')) then number($written)
      else sum(
        for $word in tokenize(lower-case($written), '[^\p{L}]+')[not(. = ('and', 'und'))]
        return (index-of($names ! (tokenize(.) = $word), true()), 99)[1])
    }
  return string-join((
    if (@found-year = '') then '-' else string(@found-year),
    format-number($number(string(@found-month), $months), '00'),
    if (@found-day = '') then () else format-number($number(string(@found-day), $days), '00')
  ), '-')}"/>
