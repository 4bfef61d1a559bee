import calendar
import re

import pytest
from helpers import ROOT, run
from lxml import etree

import cascade

#: A text, with each date as [its words=its value].
TEXTS = """
[3 March 1817=1817-03-03], [March 3, 1817=1817-03-03] and [MARCH 3RD 1817=1817-03-03]
the [22d of Feb. 1732=1732-02-22]; [Dec. 25th=--12-25]; [May the 4th=--05-04]
the [twenty-first of June=--06-21], the [first day of May, 1707=1707-05-01]
in [October 1805=1805-10]. It was [4 May=--05-04]. 1806 was calm.
le [1er janvier 1801=1801-01-01], le [14 juil. 1789=1789-07-14], le [premier mai=--05-01]
en [août 1914=1914-08], le [8 FÉVRIER=--02-08]
den [3. März 1817=1817-03-03], am [9ten Okt. 1806=1806-10-09], am [dritten Mai=--05-03]
[1817-03-04=1817-03-04], [4.3.1817=1817-03-04], [4. III. 1817=1817-03-04]
[25/12/1900=1900-12-25], [12/25/1900=1900-12-25], [5/5/1900=1900-05-05], 3/4/1900
[29 February=--02-29], 30 February, 31 February 1817, 31. April, 0 May, 13/13/1900, 1817-02-30
[3 May=--05-03], 1500 men; le [3 mai=--05-03], <hi>1200</hi> hommes; in May, 2000 soldiers
on [3 May, 1500=1500-05-03], men came; on [5 May 1794=1794-05-05] men came
you may 3 times; March on; we march 20 miles; March 20 miles; March 3,000 strong
see page 3. May I go? May the first prize be yours. Version 1.2.3.2004 costs 3.10 May said.
[3<note>or [4 May=--05-04]</note> <hi>May</hi>=--05-03]
the [twenty third of April 1799=1799-04-23]; the [five and twentieth day of June=--06-25]
the forty first of May
[April Twenty-First, 1799=1799-04-21]; am [drei und zwanzigsten Mai=--05-23]
chapter two [first of May=--05-01]
May 1274 BC; [3 May=--05-03] 1274 B.C.E.; Mai 1274 v. Chr.; mai 1274 av. J.-C.
May 30 AD; [May 1274=1274-05] AD
[10 February=--02-10] 1731/2; May 1790s; a third of April's rain; [1794/06/02=1794-06-02]
MARCH1, SEPT9 and OCT4; [Sept.9=--09-09]; [11 February=--02-11] 1731-32; [May 1794=1794-05]-95
[2 Sep<lb break="no"/>tember 1666=1666-09-02]
<date>3 May 1817</date>, <date when="1817">in <hi>May 1817</hi></date>, <idno>1817-03-04</idno>
""".strip().split("\n")


@pytest.fixture(scope="module")
def dates():
    query = cascade.load("tei-dates")
    return lambda text: query.run(text).xml.strip()


@pytest.mark.parametrize("text", TEXTS)
def test_dates_are_marked_once(dates, text):
    plain = re.sub(r"\[|=[-\d]+\]", "", text)
    while "[" in text:
        text = re.sub(r"\[([^][]*)=([-\d]+)\]", r'<date when="\2">\1</date>', text)
    assert dates(f"<p>{plain}</p>") == f"<p>{text}</p>"
    assert dates(f"<p>{text}</p>") == f"<p>{text}</p>"


def test_the_ends_of_months_agree_with_the_calendar(dates):
    days = [(1900, month, day) for month in range(1, 13) for day in (30, 31)]
    days += [(year, 2, 29) for year in (1700, 1816, 1817, 2000)]
    text = "; ".join(f"{day} {calendar.month_name[month]} {year}" for year, month, day in days)
    real = [f"{y}-{m:02}-{d}" for y, m, d in days if d <= calendar.monthrange(y, m)[1]]
    assert etree.fromstring(dates(f"<p>{text}</p>")).xpath("//@when") == real


def test_dates_are_marked_everywhere_but_in_headers(dates):
    header = "<teiHeader><p>1 May 1900</p></teiHeader>"
    text = "<text><dateline>2 May</dateline><lg><l>On 3 May</l></lg><note>4 May</note></text>"
    corpus = (
        f'<teiCorpus xmlns="http://www.tei-c.org/ns/1.0">{header}<TEI>{header}{text}</TEI>'
        "</teiCorpus>"
    )
    assert etree.fromstring(dates(corpus)).xpath("//@when") == ["--05-02", "--05-03", "--05-04"]


def test_phrases_become_phr_and_other_elements_stay():
    kept = '<phr type="idiom"><w>a</w></phr><m:X xmlns:m="urn:m"/>'
    corpus = f'<s><node cat="A+B"><NP type="x" function="subj">{kept}</NP></node></s>'
    root = etree.fromstring(run("tei-phrases", corpus))
    assert [(each.tag, dict(each.attrib)) for each in root.iterdescendants()] == [
        ("phr", {"type": "A+B"}),
        ("phr", {"type": "NP", "subtype": "x", "function": "subj"}),
        ("phr", {"type": "idiom"}),
        ("w", {}),
        ("{urn:m}X", {}),
    ]


@pytest.mark.parametrize(
    ("words", "form", "count"),
    [
        *((f"months-{language}", "1 {} 1800", 12) for language in ("en", "fr", "de")),
        ("months-short", "1 {} 1800", 11),  # May has no short form
        ("ordinals-en", "{} of May", 31),
        ("ordinals-de", "{} Mai", 31),
    ],
)
def test_every_listed_name_has_its_number(dates, words, form, count):
    names = (ROOT / f"queries/tei/{words}.txt").read_text(encoding="utf-8").split()
    marked = etree.fromstring(dates(f"<p>{'; '.join(map(form.format, names))}</p>"))
    values = marked.xpath("//@when")
    assert len(values) == len(names)
    assert len(set(values)) == count
