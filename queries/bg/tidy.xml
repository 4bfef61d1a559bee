<!-- The features have done their work. Phrases keep only the control relation. -->
<remove select=".//*[self::w or self::mw]/@*[name() = 'article' or name() = 'host']
                | .//*[.//w]/@*[contains(' slot agr article case frames frame needs rank fills clause in matrix ',
                                          concat(' ', name(), ' '))]"/>
