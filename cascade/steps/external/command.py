"""A command line that is run without a shell."""

import os
import shlex
import shutil
import signal
import subprocess
import time
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from cascade.base.errors import CascadeError, Location, UnitError, log
from cascade.steps.external.pipes import Overflow, Pipes, Process

SHOWN_CHARACTERS = 2000
_ON_WINDOWS = os.name == "nt"


class Command:
    def __init__(self, text: str, folder: Path, timeout: int, location: Location) -> None:
        self._text, self._folder, self._location = text, folder.resolve(), location
        self.timeout = timeout
        try:
            self._arguments = _split(text)
        except ValueError as error:
            raise CascadeError(f"command: {error}") from None
        program = "".join(self._arguments[:1])
        found = _find(program, self._folder)
        if found is None:
            raise CascadeError(f"there is no program '{program}' that can be run")
        # Windows would look neither in the folder that the program starts in, nor for a .bat.
        self._arguments[0] = str(Path(found).absolute())

    def __str__(self) -> str:
        return f"«{self._text}»"

    def start(self, environment: Mapping[str, str] | None = None) -> Process:
        pipe = subprocess.PIPE
        try:
            return subprocess.Popen(
                self._arguments,
                bufsize=0,
                stdin=pipe,
                stdout=pipe,
                stderr=pipe,
                cwd=self._folder,
                env=environment,
                start_new_session=True,
            )
        except OSError as error:
            raise CascadeError(f"{self} cannot be started: {error.strerror}") from None

    def run(self, request: bytes) -> bytes:
        """Start it, and give all that it prints for this input."""
        process, deadline = self.start(), time.monotonic() + self.timeout
        pipes, output = Pipes(process), bytearray()
        try:
            pipes.send(request)
            pipes.send(b"")
            while chunk := pipes.receive(deadline):
                output += chunk
                if time.monotonic() > deadline:
                    raise TimeoutError
            said = pipes.said(wait=max(0, deadline - time.monotonic()))[-SHOWN_CHARACTERS:]
            process.wait(max(0, deadline - time.monotonic()))
        except (TimeoutError, subprocess.TimeoutExpired):
            raise UnitError(f"{self} took over its timeout of {self.timeout} s") from None
        except Overflow as error:
            raise UnitError(f"{self} {error}") from None
        finally:
            if process.returncode is None:
                kill(process)
                process.wait()
            pipes.drop_output()
        if process.returncode:
            raise UnitError(f"{self} ended with status {process.returncode}: {said}")
        self.pass_on(said)
        return bytes(output)

    def pass_on(self, said: str) -> None:
        """Show what it wrote on standard error."""
        if said:
            log.warning("%s: %s says: %s", self._location, self, said)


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


def kill(process: Process) -> None:
    """With whatever it has started, where the system has process groups."""
    # macOS refuses to signal a group whose processes have all ended.
    with suppress(AttributeError, ProcessLookupError, PermissionError):
        os.killpg(process.pid, signal.SIGKILL)
    process.kill()
