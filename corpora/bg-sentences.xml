<!-- The first two sentences are the examples of Simov, Simov and Osenova, “An XML Architecture for
     Shallow and Deep Processing”. The others are invented. -->
<corpus>
  <s>Дъждът продължаваше да шуми навън.</s>
  <s>Лоша шега изигра на ДПС журналистическата наблюдателност.</s>
  <s>Децата започнаха да пеят в градината.</s>
  <s>Учителят видя човека с бинокъла.</s>
  <s>Интересна книга написа младата учителка.</s>
  <s>Мария даде писмото на Иван.</s>
  <s>Студентът обеща да прочете книгата утре.</s>
  <s>Жената каза, че влакът пристигна вчера.</s>
</corpus>
