"""Lexicons in XML, such as TEI's lists of persons and places."""

import re
from collections.abc import Iterator, Mapping
from pathlib import Path

from cascade.base.errors import CascadeError, Location, counted, log, unknown
from cascade.base.unicode import nfc
from cascade.document.document import Document
from cascade.document.editing.ids import XML_ID
from cascade.document.names import Name
from cascade.document.nodes import Element, is_element, local_name, owner, tag_of
from cascade.document.reading import parsing
from cascade.document.reading.entities import with_likely_characters
from cascade.document.reading.includes import FOLLOWED
from cascade.document.text.flat import FlatText
from cascade.document.text.passages import passages
from cascade.document.text.roles import usual_roles
from cascade.document.words.word_breaks import EDGE, GAP
from cascade.document.xpath.expression import XPath
from cascade.document.xpath.values import Value, as_string
from cascade.patterns import tokenizers
from cascade.query.entries import Entries, KeyNormalizer

REF = Name("ref")
_BETWEEN_WORDS = re.compile(rf"(?<=[^\s{EDGE}'\u2019-]){EDGE}+(?=\w)")


class XmlLexicon:
    """The elements of an XML file that are entries."""

    def __init__(self, path: Path, select: XPath) -> None:
        self._file = str(path)
        xml = parsing.XmlText.open(path)
        xml.body = FOLLOWED.body(xml, path.parent)
        self._text = xml.whole()
        start = Location(self._file, 1)
        if self._text.strip() and not self._text.lstrip().startswith("<"):
            raise CascadeError("this is not XML; for a table, leave select off <lexicon>", start)
        self._document = document = Document(parsing.parse(self._text, start), start)
        nodes = select.nodes(document, document.root)
        self._entries = {n: None for n in nodes if isinstance(n, Element) and is_element(n)}
        if len(self._entries) < len(nodes):
            message = f'select="{select.text}" must give elements; key="…" gives their names'
            raise CascadeError(message, Location(self._file))
        if not nodes:
            message = (
                f'select="{select.text}" finds no entry; name the elements that are entries,'
                f' as in select="//person". This file has {_listed(document.root)}'
            )
            raise CascadeError(message, Location(self._file))

    def read(self, key: XPath, used: Mapping[str, Name], normalizer: KeyNormalizer) -> Entries:
        """Enter each name that `key` gives, with the values that `used` names."""
        entries = Entries([name.attribute for name in used.values()], normalizer)
        self._check_used(used)
        nameless, without_ref = [], []
        for entry in self._entries:
            values = [self._value(entry, name) for name in used.values()]
            nodes = [n for n in key.values(self._document, entry) if self._belongs(n, entry)]
            names = dict.fromkeys(name for node in nodes for name in self._readings(node, entry))
            for name in names:
                entries.add(name, values)
            if identifier := entry.get(XML_ID):
                entries.homes.update(
                    (identifier, local_name(node)) for node in nodes if isinstance(node, Element)
                )
            if not names:
                nameless.append(entry)
            elif REF in used.values() and not self._value(entry, REF):
                without_ref.append(entry)
        if len(nameless) == len(self._entries):
            message = (
                f'key="{key.text}" finds no name in any entry; it starts from the entry, as in'
                f' key="persName" or key=".". The first entry has {_listed(nameless[0])}'
            )
            raise CascadeError(message, self._locate(nameless[0]))
        self._warn(nameless, f'key="{key.text}" finds no name, so nothing is marked for')
        self._warn(without_ref, "there is no xml:id, and so no ref, for")
        return entries

    def _belongs(self, value: Value, entry: Element) -> bool:
        """Whether a name is the entry's own, and not that of an entry inside it."""
        if isinstance(value, (str, int, float)):
            return True
        around = [owner(value), *owner(value).iterancestors()]
        return entry not in around or self._entries.keys().isdisjoint(around[: around.index(entry)])

    def _readings(self, value: Value, entry: Element) -> Iterator[str]:
        """Read a name in each way that it can be read, first as edited."""
        if isinstance(value, Element) and len(value):
            usual = usual_roles(self._document.namespace)
            apart = usual.apart | (usual.blocks & {tag_of(entry)})  # as a place within a place
            roles = usual._replace(apart=apart, blocks=frozenset(), lines=usual.blocks - apart)
            read = passages(FlatText(value, roles), tokenizers.WORDS)
            texts = [each.text for each in read if each.flow == 0 and not each.doubted]
        else:
            texts = [with_likely_characters(as_string(value))]
        for text in texts:
            spellings = [_BETWEEN_WORDS.sub(" ", text)]
            if text.lower() == text.upper():  # scripts without case may write no spaces either
                spellings.append(text)
            for spelling in spellings:
                if words := spelling.replace(EDGE, "").replace(GAP, " ").split():
                    yield nfc(" ".join(words))

    def _value(self, entry: Element, name: Name) -> str:
        """An entry's attribute of that name, or else the text of such children."""
        if name == REF and (identifier := entry.get(XML_ID)):
            return f"#{identifier}"
        if (value := entry.get(name.attribute)) is not None:
            return with_likely_characters(value)
        children = () if name == REF else entry.iterchildren(name.tag(self._document.namespace))
        return " ".join(next(self._readings(child, entry), "") for child in children).strip()

    def _check_used(self, used: Mapping[str, Name]) -> None:
        for written, name in used.items():
            if name != REF and not any(self._value(entry, name) for entry in self._entries):
                known = {"ref"}
                for entry in self._entries:
                    known.update(each for each in entry.keys() if "{" not in each)  # noqa: SIM118
                    known.update(map(local_name, entry.iterchildren("*")))
                message = unknown("attribute or child", written, sorted(known - {written}))
                raise CascadeError(f"use: no entry has a value: {message}", Location(self._file))

    def _warn(self, entries: list[Element], fault: str) -> None:
        if entries:
            others = f" and {counted(len(entries) - 1, 'other')}" if entries[1:] else ""
            log.warning("%s: %s this entry%s", self._locate(entries[0]), fault, others)

    def _locate(self, entry: Element) -> Location:
        return Location(self._file, parsing.start_lines(self._document.root, self._text)[entry])


def _listed(parent: Element) -> str:
    """Name the elements in a parent, for a message."""
    names = list(dict.fromkeys(f"<{local_name(each)}>" for each in parent.iterdescendants("*")))
    return ", ".join([*names[:12], "…"] if names[12:] else names) or "no elements in it"
