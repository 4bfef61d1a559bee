<!-- A noun with the modifiers before it that agree with it: in gender (G) in the singular, and in
     number alone in the plural. Each part of speech has these at its own place in the tag. -->
<grammar name="noun chunks">
  <use href="definitions.xml"/>
  <variable name="G" is='"m"|"f"|"n"'/>

  <!-- нова, втора, една, моята, тази, всяка -->
  <define name="Singular" match='["A{G}s#"|"M%{G}s#"|"Ps%l%s%{G}#"|"Pd%%%s-{G}#"|"Pc%%%s-{G}#"|"Pf%%%s-{G}#"
                                 |"Pn%%%s-{G}#"|"Pi%%%s-{G}#"|"Prp%%s-{G}#"]'/>
  <define name="Plural" match='["A-p#"|"Mo-p#"|"Ps%l%p#"|"Pd%%%p#"|"Pc%%%p#"|"Pf%%%p#"|"Pn%%%p#"|"Pi%%%p#"|"Prp%%p#"]'/>
  <define name="Numeral" match='["Mc%p#"|"Mc%-#"|"Md#"|"My#"|"Pdq"|"Piq"|"Pfq#"]'/>

  <!-- A participle is surely an attribute if it has the article or is a present one: падналото дърво.
       A bare passive one is too, except after “to be”, where the verb chunks have taken it. -->
  <define name="SingularParticiple" match='["V%%%c%%%s{G}#" and not "V%%%ca%%s%i" or "V%%%car%s{G}i"]'/>
  <define name="PluralParticiple" match='["V%%%c%%%p-d"|"V%%%cv%%p#"|"V%%%car%p#"]'/>

  <!-- The possessive clitic follows the word with the article: новата ми книга, книгата ми. -->
  <define name="Clitic" match='["Ps%t#"]'/>
  <define name="And" match='["Cp" or text="или"]'/>
  <define name="Degree" match='["Dq"]'/>
  <define name="SingularModifier" match='(Singular | SingularParticiple), Clitic?'/>
  <define name="PluralModifier" match='(Plural | PluralParticiple | Numeral), Clitic?'/>
  <define name="SingularModifiers" match='(Degree, ["A{G}s#"] | SingularModifier),
                                          ((And | Degree)?, SingularModifier)*'/>
  <define name="PluralModifiers" match='(Degree, ["A-p#"] | PluralModifier), ((And | Degree)?, PluralModifier)*'/>
  <define name="Name" match='["Np#"|"H#"]'/>

  <!-- тази стара къща; новият министър Иван Петров -->
  <rule match='SingularModifiers, ["N%{G}s#"|"H{G}s#"], Clitic?, Name*'><NPA>\w</NPA></rule>
  <!-- старите къщи; два стола, with the count form; много хора -->
  <rule match='PluralModifiers, ["N%%p#"|"N%%t"|"N%%l#"|"H%p#"], Clitic?'><NPA>\w</NPA></rule>
  <!-- много вода -->
  <rule match='["Md#"], ["Nc%si"]'><NPA>\w</NPA></rule>
  <!-- An abbreviation stands for a whole phrase: ДПС. -->
  <rule match='[@expansion]'><NPA>\w</NPA></rule>
  <!-- дъждът; Иван Петров -->
  <rule match='["N#"] | Name+'><N>\w</N></rule>
  <!-- сестра ми; град Пловдив -->
  <rule match='["Nc#"], Clitic | ["Nc%si"|"Nc%sf"], Clitic?, Name+'><NPA>\w</NPA></rule>

  <!-- Pronouns that stand alone: тя, него, това, който, себе си. -->
  <rule match='["Pp%-#"|"Pp%l#"|"P%e%%s#"|"P%e%%p#"|"Pia%%s-n" and not "Pp%t#"] | ["Ppxl#"], ["Ppxt#"|"T"]'><Pron>\w</Pron></rule>
  <!-- Modifiers without a noun: много стара; двамата. -->
  <rule match='Degree?, ["A#"|"Ps%l#"|"P%a#"|"V%%%c#"], Clitic?'><A>\w</A></rule>
  <rule match='["M#"]+'><M>\w</M></rule>

  <example>
    <input>тази/Pde-os-f стара/Afsi лодка/Ncfsi</input>
    <output>[NPA тази стара лодка]</output>
  </example>
  <example name="a neuter adjective stays out of a feminine chunk">
    <input>старо/Ansi лодка/Ncfsi</input>
    <output>[A старо] [N лодка]</output>
  </example>
</grammar>
