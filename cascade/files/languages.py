"""Enough of each language to tell the code page of a short text."""

from typing import NamedTuple


class Language(NamedTuple):
    #: Its letters beyond ASCII, the commonest first.
    letters: str
    #: Some of its commonest words.
    words: str = ""
    #: Common ends of its words, which are rare in Western languages.
    endings: str = ""


WESTERN = {
    "af": Language("êëéôïîûèáóíö", "die en van is nie het te wat hy sy ek vir om met sê na"),
    "ca": Language("óéàèíçòúïü", "de la el que i a no en un per és amb els del les una"),
    "da": Language("åøæé", "og i at er en det til på ikke som med for af av har jeg den"),
    "de": Language("üäöß", "der die das und ist nicht ein eine zu mit von für den ich sie"),
    "en": Language("éèïçñöüëêâô", "the of and to a in is it for on that was with not he by at"),
    "es": Language("óíáéñúü", "de la el que y a no en un por se con los del las una es"),
    "et": Language("äõüöšž", "ja on ei et see kui või ka oli ta ma mis kuid ning ole"),
    "fi": Language("äöåšž", "ja on ei että se oli hän tai kun mutta ole ovat"),
    "fr": Language("éèàêçôîùûâœïë", "de la le et les des un une est à en du pas que il dans je"),
    "ga": Language("áíéúó", "an na agus ar is le ní tá sé go ag a"),
    "is": Language("ðáíþæóöúéýø", "og að er í á ekki sem til við það um með var ég hann"),
    "it": Language("èàùòéì", "di il la che è e non un per in una del con si sono a"),
    "nl": Language("ëéïèóöüáê", "de het een en van is niet te dat in op zijn voor met ik"),
    "pt": Language("ãçéáíóõêúàâô", "de o a que e não do da em um uma para os com é se no"),
    "sq": Language("ëç", "të e në i dhe me një për nuk është që nga së më ka do se"),
    "sv": Language("äåöé", "och i att är en det som på inte för med av till har jag"),
}
CENTRAL = {
    "cs": Language("íáěéřýžčšůúňťďó", "a se na je v že s z do pro není jsem ale jako nebo"),
    "hu": Language("áéöóőíüúű", "a az és nem hogy egy is meg van volt vagy csak"),
    "pl": Language(
        "łęążóśćńź",
        "w nie się na i z do że jest dla jak od po lub ale",
        "ych ego nie owy owa owe ski ści ać ię ją ów",
    ),
    "ro": Language(
        "ăîţşâ",
        "de şi în nu la să cu este pe un o se pentru din că care",
        "ului ilor elor ează ţie ţia ţii eşte",
    ),
    "sk": Language("áíéýčžšúľťôäňóďĺŕ", "a sa na je v že s z do pre nie som ale ako alebo"),
    "sl": Language(
        "čšžćđ",
        "je in i u v se na za da ne ni su so od ali ili nije kot bi će če",
        "ije ija iju nje nja nih nog ati iti",
    ),
}
TURKISH = {
    "tr": Language(
        "ıüşçğöİâî",
        "bir ve bu için ile de da değil çok olarak veya ama",
        "lar ları leri ını ini yor mış miş ında",
    )
}
BALTIC = {
    "lt": Language(
        "šėųįžąūčę",
        "ir yra kad su į iš ne tai bet kaip buvo ar jis nėra arba iki",
        "imas ymas ėjo ėti yti oti ių ės ų oje ėje iai ius iui ką tą mą ią ys",
    ),
    "lv": Language(
        "āīēšūļņžķģč",
        "un ir ar uz no par ka nav vai kas lai bet tas es bija kā",
        "ās ām iem ēt āt īt ība šana ums ots",
    ),
}
CYRILLIC = {
    "ru": Language("оеаинтсрвлкмдпуяыьгзбчйхжшюцщэфёъ"),
    "bg": Language("аоеитнрсвлкдпмзъягубчцжйщхшфюь"),
    "uk": Language("оаниівтерсклудмпязьбгчхцйжюшїєщфґ"),
    "sr": Language("аиоенрстјувдкмплзгбшчцћњжљхђфџѓќѕ"),
}
GREEK = {"el": Language("αοτιενρσπκμυςηλίάέόγδήωύχθφώβξζψϊΐϋΰ")}
HEBREW = {"he": Language("יוהלארתמבשנעםדקחפסכןגטצזךףץ")}
ARABIC = {"ar": Language("اليمونرتبةعدفهسقكأحجشطصىخإضزثذغئءظؤآ")}
