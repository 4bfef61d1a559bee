"""A digest of what a multiquery does, to which comments and layout make no difference."""

from collections.abc import Collection, Iterator
from hashlib import sha1
from pathlib import Path

from lxml import etree

from cascade.document.nodes import Element, local_name
from cascade.parsing import nltk_notation, tacat_notation

_PARSER = etree.XMLParser(remove_comments=True, resolve_entities=False, no_network=True)
#: The step whose text, or whose files, are context-free grammars.
_GRAMMAR_STEP = "pnep"


def rules_digest(files: Collection[Path]) -> str:
    contents = {path: path.read_bytes() for path in files}
    roots = {path: root for path, data in contents.items() if (root := _xml(data)) is not None}
    grammars = {
        Path(value).name
        for root in roots.values()
        for step in root.iter(f"{{*}}{_GRAMMAR_STEP}")
        for value in step.values()
    }
    digests = []
    for path, data in contents.items():
        if path in roots:
            subset = data[: data.rfind(b"]>")] if b"<!ENTITY" in data else b""
            data = subset + repr(list(_markup(roots[path]))).encode()
        elif path.name in grammars:
            data = repr(_rules(data.decode(errors="surrogateescape"))).encode()
        digests.append(sha1(data).digest())
    return sha1(b"".join(sorted(digests))).hexdigest()


def _xml(data: bytes) -> Element | None:
    try:
        return etree.fromstring(data, _PARSER)
    except etree.XMLSyntaxError:
        return None


def _markup(root: Element) -> Iterator[object]:
    for node in root.iter():
        if not isinstance(node.tag, str):
            yield etree.tostring(node)
            continue
        yield node.tag, sorted(node.items()), sorted(node.nsmap.items(), key=str), len(node)
        if local_name(node) == _GRAMMAR_STEP:
            yield _rules(node.text or "")
        else:
            yield _unless_layout(node.text)
        yield _unless_layout(node.tail)


def _unless_layout(text: str | None) -> str:
    return "" if not text or (text.isspace() and "\n" in text) else text


def _rules(grammar: str) -> list[list[str]]:
    if "==>" in grammar:
        lexemes = tacat_notation.LEXEME.finditer(grammar)
        return [[found[0] for found in lexemes if not found["comment"]]]
    lines = (
        [lexeme for lexeme in nltk_notation.LEXEME.findall(line) if lexeme[0] != "#"]
        for line in grammar.splitlines()
    )
    return list(filter(None, lines))
