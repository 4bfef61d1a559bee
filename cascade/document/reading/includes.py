"""XInclude: a corpus's parts are read in their places, or the user is told that they are not."""

import os
import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from cascade.base.errors import CascadeError, Location, log
from cascade.base.unicode import NOT_IN_XML
from cascade.document.reading import defaults
from cascade.document.reading.catalog import folder_url, local_file
from cascade.document.reading.checking import checked_body
from cascade.document.reading.dtd import MAX_FILE_NESTING
from cascade.document.reading.entities import MAX_EXPANSION
from cascade.document.reading.include_tags import Include, Replacer, whole_markup, with_declarations
from cascade.document.reading.parsing import ESCAPES, XmlText
from cascade.document.reading.tag_patterns import IN_TAG, OPAQUE
from cascade.files.reading import is_remote, read_chunks

#: Opening a file counts as this many characters, so that empty files are bounded too.
_COST_OF_OPENING = 250
_TAG_ON_ONE_LINE = r"""(?:[^<>"'\n]++|"[^"\n]*+"|'[^'\n]*+')*+>"""
_OPAQUE_OR_BROKEN_TAG = re.compile(f"{OPAQUE}|<(?!{_TAG_ON_ONE_LINE}){IN_TAG}>", re.S)


class Includes(NamedTuple):
    """What a command wants done with the includes of its corpora."""

    #: If not, they stay as written, which a result in XML needs.
    are_followed: bool = False
    #: The files that the command reads anyway. Including them would count them twice.
    corpora: frozenset[Path] = frozenset()

    @classmethod
    def among(cls, corpora: Iterable[Path], are_followed: bool = True) -> "Includes":
        return cls(are_followed, frozenset(Path(os.path.realpath(path)) for path in corpora))

    def body(self, xml: XmlText, folder: Path | None) -> Iterator[str]:
        """The body of a corpus in that folder, with its includes dealt with."""
        reader = _Reader(xml, folder, self.corpora)
        return reader.followed(xml.body) if self.are_followed else reader.kept(xml.body)


KEPT, FOLLOWED = Includes(are_followed=False), Includes(are_followed=True)


class _Reader:
    """The includes of one corpus, at any depth."""

    def __init__(self, root: XmlText, folder: Path | None, corpora: frozenset[Path]) -> None:
        self._root, self._corpora = root, corpora
        self._named_folder = folder or Path()
        self._folder = folder.resolve() if folder else None
        self._base = folder_url(self._folder) if self._folder else ""
        #: The files being read, outermost first.
        self._open = [Path(os.path.realpath(root.file))]
        self._seen: set[Path] = set()
        self._allowance = MAX_EXPANSION
        self._has_warned = False

    def kept(self, body: Iterator[str]) -> Iterator[str]:
        replacer = Replacer(self._base, self._note_kept)
        for piece, line in _pieces(self._root, body):
            for _ in replacer.replace(piece, line):
                pass
            yield piece

    def _note_kept(self, include: Include) -> Iterable[str]:
        if self._find(include) not in self._corpora:
            self._warn_once(
                f"{Location(self._root.file, include.line)}: XInclude elements stay as they are,"
                f" so '{include.attributes.get('href', '')}' and any other included files were"
                " not processed; to process them, run on their folder, or on each file"
            )
        return ()

    def followed(self, body: Iterator[str]) -> Iterator[str]:
        return self._replaced(self._root, self._credited(body), self._base)

    def _replaced(self, xml: XmlText, body: Iterator[str], base: str) -> Iterator[str]:
        replacer = Replacer(base, lambda include: self._content(include, xml.file))
        for piece, line in _pieces(xml, body):
            yield from filter(None, replacer.replace(piece, line))

    def _find(self, include: Include) -> Path | None:
        href = include.attributes.get("href")
        return local_file(include.base, href, self._folder) if href and self._folder else None

    def _content(self, include: Include, file: str) -> Iterable[str] | None:
        where, href = Location(file, include.line), include.attributes.get("href", "")
        path, obstacle = self._find(include), self._obstacle(include)
        if obstacle or path is None:
            cause = obstacle or "there is no such file in the corpus's folder or below"
            log.warning("%s: the XInclude of '%s' is not followed: %s", where, href, cause)
            return None
        is_text = include.attributes.get("parse") == "text"
        if path in self._open and not is_text:
            raise CascadeError(f"the XInclude of '{href}' makes a file include itself", where)
        if path in self._corpora:
            self._warn_once(
                f"{where}: included files that are among the corpora, such as '{href}', are read"
                " by themselves, and not again in the place of their XInclude"
            )
            return ()
        if len(self._open) > MAX_FILE_NESTING:
            raise CascadeError(f"the XInclude of '{href}' is over {MAX_FILE_NESTING} deep", where)
        return self._read(path, is_text, href, where)

    def _obstacle(self, include: Include) -> str | None:
        href, parse = include.attributes.get("href", ""), include.attributes.get("parse", "xml")
        if {"xpointer", "fragid"} & include.attributes.keys() or "#" in href:
            return "only whole files are included, and this points into one"
        if parse not in ("xml", "text"):
            return f'parse="{parse}" is neither "xml" nor "text"'
        if not href:
            return "it has no href"
        if is_remote(href) and not href.startswith("file:"):
            return "nothing is fetched from the network"
        if self._folder is None:
            return "standard input has no folder to look in; give the file's name instead"
        return None

    def _read(self, path: Path, is_text: bool, href: str, where: Location) -> Iterator[str]:
        assert self._folder
        named = self._named_folder / path.relative_to(self._folder)
        chunks = read_chunks(named)
        if path not in self._seen:
            self._seen.add(path)
            chunks = self._credited(chunks)
        self._allowance -= _COST_OF_OPENING
        is_outermost = len(self._open) == 1
        self._open.append(path)
        pieces = _as_text(chunks, str(named)) if is_text else self._as_xml(chunks, named, path)
        for piece in pieces:
            if self._allowance < 0:
                raise CascadeError(
                    f"the XInclude of '{href}' expands past the limit of {MAX_EXPANSION:,}"
                    " characters plus ten times the size of the files",
                    where,
                )
            if is_outermost:  # deeper files pass through here too
                self._allowance -= len(piece)
            yield piece
        self._open.pop()

    def _as_xml(self, chunks: Iterator[str], named: Path, path: Path) -> Iterator[str]:
        xml = XmlText(chunks, str(named), named.parent)
        is_first, space = True, ""
        # Only here can a fault still be given with its own file and line.
        for piece in self._replaced(xml, checked_body(xml), path.as_uri()):
            if is_first:  # it must not fall into the default namespace of its new parent
                piece, is_first = with_declarations(piece, {"xmlns": '""'}), False
            # White space is held back, as that after the root element is no content.
            text = space + xml.restore(defaults.written_out(piece), "&amp;")
            content = text.rstrip(" \t\n")
            space = text[len(content) :]
            yield _on_one_line(content)

    def _credited(self, chunks: Iterator[str]) -> Iterator[str]:
        for chunk in chunks:
            self._allowance += 10 * len(chunk)
            yield chunk

    def _warn_once(self, message: str) -> None:
        if not self._has_warned:
            log.warning("%s", message)
        self._has_warned = True


def _pieces(xml: XmlText, body: Iterator[str]) -> Iterator[tuple[str, int]]:
    line = xml.prolog.count("\n") + 1
    for piece in whole_markup(body):
        yield piece, line
        line += piece.count("\n")


def _as_text(chunks: Iterator[str], file: str) -> Iterator[str]:
    line = 1
    for chunk in chunks:
        if found := NOT_IN_XML.search(chunk):
            where = Location(file, line + chunk.count("\n", 0, found.start()))
            raise CascadeError(f"XML cannot hold the character U+{ord(found[0]):04X}", where)
        line += chunk.count("\n")
        yield _on_one_line(chunk.translate(ESCAPES))


def _on_one_line(text: str) -> str:
    """What is included must not add lines, or all after it would be misplaced in messages."""

    def joined(markup: re.Match[str]) -> str:
        is_cdata = markup[0].startswith("<![")
        return markup[0].replace("\n", "]]>&#10;<![CDATA[" if is_cdata else " ")

    if "\n" not in text:
        return text
    return _OPAQUE_OR_BROKEN_TAG.sub(joined, text).replace("\n", "&#10;")
