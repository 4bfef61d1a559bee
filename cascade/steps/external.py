"""<exec>: XML out to a program, and back."""

import os
import shlex
import shutil
import signal
import subprocess
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from cascade.document.editing.blackboard import Document
from cascade.document.nodes import Element, local_name
from cascade.document.reading import parsing
from cascade.errors import CascadeError, Location, UnitError, log
from cascade.query.declarations import default
from cascade.query.source import Source
from cascade.steps.replacing import Replacing

_SHOWN_CHARACTERS = 2000
_ON_WINDOWS = os.name == "nt"


class Exec(Replacing, tag="exec"):
    """Sends each selected element to a program, whose output takes its place."""

    command: str
    timeout: int = default("60")

    def prepare(self, source: Source) -> None:
        if not source.file.loading.allows_exec:
            raise CascadeError(
                f"this would run the program «{self.command}»; if you trust it, add --allow-exec"
            )
        try:
            self._arguments = _split(self.command)
        except ValueError as error:
            raise CascadeError(f"command: {error}") from None
        self._folder, program = source.folder.resolve(), "".join(self._arguments[:1])
        found = _find(program, self._folder)
        if found is None:
            raise CascadeError(f"there is no program '{program}' that can be run")
        # Windows would look neither in the folder that the program starts in, nor for a .bat.
        self._arguments[0] = str(Path(found).absolute())

    def results(self, document: Document, copy: Element) -> Iterable[Element]:
        output = self._communicate(parsing.serialize(copy).encode() + b"\n")
        try:
            xml = parsing.XmlText(iter([output.decode("utf-8-sig")]), "its output", lenient=False)
            root = parsing.parse(xml.whole(), Location(xml.file, 1))
        except (CascadeError, UnicodeDecodeError) as error:
            raise UnitError(f"«{self.command}» did not answer in UTF-8 XML: {error}") from None
        for node in root.iter():
            node.sourceline = 0  # type: ignore[misc]  # not a line of the corpus
        if local_name(root) != "analyses" or local_name(copy) == "analyses":
            return [root]
        return [] if root.get("count") == "0" else list(root.iterchildren("*"))

    def _communicate(self, xml: bytes) -> bytes:
        pipe = subprocess.PIPE
        with subprocess.Popen(
            self._arguments,
            stdin=pipe,
            stdout=pipe,
            stderr=pipe,
            cwd=self._folder,
            start_new_session=True,
        ) as process:
            try:
                output, errors = process.communicate(xml, self.timeout)
            except subprocess.TimeoutExpired:
                raise UnitError(
                    f"«{self.command}» took over its timeout of {self.timeout} s"
                ) from None
            finally:
                if process.returncode is None:
                    _kill(process)
        said = errors.decode(errors="replace").strip()[-_SHOWN_CHARACTERS:]
        if process.returncode:
            raise UnitError(f"«{self.command}» ended with status {process.returncode}: {said}")
        if said:
            log.warning("%s: «%s» says: %s", self.location, self.command, said)
        return output


def _split(command: str) -> list[str]:
    words = shlex.shlex(command, posix=True)
    words.whitespace_split, words.commenters = True, ""
    if _ON_WINDOWS:
        words.escape = ""  # there, a backslash separates folders
    return list(words)


def _find(program: str, folder: Path) -> str | None:
    """A bare name is looked for on the PATH, and any other from the query's folder."""
    if _ON_WINDOWS:
        program = program.replace("\\", "/")
    return shutil.which(folder / program if "/" in program else program)


def _kill(process: "subprocess.Popen[bytes]") -> None:
    """With whatever it has started, where the system has process groups."""
    # macOS refuses to signal a group whose processes have all ended.
    with suppress(AttributeError, ProcessLookupError, PermissionError):
        os.killpg(process.pid, signal.SIGKILL)
    process.kill()
