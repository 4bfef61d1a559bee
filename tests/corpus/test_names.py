"""Names of XML's fifth edition, wherever expat reads."""

from xml.parsers import expat

import pytest
from helpers import run

from cascade.document.names import is_name
from cascade.document.reading.expat_names import disguised, revealed


def expat_accepts(name):
    try:
        expat.ParserCreate().Parse(disguised(f"<{name}/>"), True)
    except expat.ExpatError:
        return False
    return True


def test_expat_agrees_with_libxml2():
    for number in [*range(0x80, 0x3100), *range(0x3100, 0xD800, 37), *range(0xE000, 0x110000, 997)]:
        for name in (chr(number), "a" + chr(number)):
            assert expat_accepts(name) == is_name(name), hex(number)
            assert revealed(disguised(name)) == name


@pytest.mark.parametrize("name", ["știre", "ቃል", "ᏣᎳᎩ", "𐌰𐌱"])
def test_units_elements_attributes_and_prefixes(name):
    query = f'<multiquery unit="{name}"><set attribute="n" value="1"/></multiquery>'
    unit = f"<{name}%s><{name}:w/></{name}>"
    corpus = f'<{name}2 {name}="x" xmlns:{name}="urn:x">{unit}{unit}</{name}2>'
    assert run(query, corpus % ("", "")) == corpus % (' n="1"', ' n="1"')
