<?xml version="1.0" encoding="UTF-8"?>
<!-- A model-written grammar in CLaRK's export format, for cascade import-clark. -->
<Grammars>
  <grammar normalize="yes" match_body="long">
    <name>Times of day</name>
    <xpath>//p</xpath>
    <tokenizer>MixedWord</tokenizer>
    <line>
      <LC>("at"|"by"),$SPACE</LC>
      <RE>$NUMBER,$NUMBER?,":",$NUMBER,$NUMBER|"noon"|"midnight"</RE>
      <RM>&lt;time&gt;\w&lt;/time&gt;</RM>
      <Comment>at 9:30, by noon</Comment>
    </line>
  </grammar>
</Grammars>
