import gc
import os
import shlex
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path
from tempfile import TemporaryDirectory, TemporaryFile, mkdtemp

import command_client
import pytest
from hypothesis import HealthCheck, settings
from hypothesis.internal.conjecture import providers

import cascade.learning  # noqa: F401 (before anything else imports numpy with all its threads)
from cascade.treebank.store.store import Store

gc.set_threshold(100_000, 50, 50)  # as the command does

# Hypothesis would parse every module for constants to try. That takes seconds, and makes the
# examples depend on which tests have run before.
providers.is_local_module_file = lambda _: False
settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


def pytest_collection_finish():
    gc.freeze()  # or each full collection would search all modules and tests


@pytest.fixture(scope="session", autouse=True)
def _stores_do_not_wait_for_the_disk():
    """Only a power cut could tell. Stores in other processes still wait."""
    connect = Store._file

    def connect_without_syncing(store):
        db = connect(store)
        assert db.execute("PRAGMA synchronous").fetchone() == (2,)  # FULL
        db.execute("PRAGMA synchronous = OFF")
        return db

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Store, "_file", connect_without_syncing)
        yield


@pytest.fixture
def tmp_path(tmp_path_factory):
    """An empty folder. pytest's own fixture lists all earlier ones to number the next."""
    return Path(mkdtemp(dir=tmp_path_factory.getbasetemp()))


@pytest.fixture
def files(tmp_path, monkeypatch):
    """Moves to an empty folder. `files({"q.xml": text or bytes})` writes there."""
    monkeypatch.chdir(tmp_path)

    def write(contents):
        for name, content in contents.items():
            Path(name).parent.mkdir(parents=True, exist_ok=True)
            Path(name).write_bytes(content if isinstance(content, bytes) else content.encode())

    return write


@pytest.fixture(scope="session")
def command_server():
    """The address of a running command_server.py."""
    with TemporaryDirectory() as folder:  # pytest's folders can be too long for an address
        address = f"{folder}/socket"
        command = [sys.executable, "-P", Path(__file__).with_name("command_server.py"), address]
        with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as server:
            assert server.stdout.readline() == b"listening\n"
            yield address


def forked(address, arguments, stdin):
    """Runs a command through the server, and gives what `subprocess.run` would."""
    with ExitStack() as stack:
        given, *printed = (
            stack.enter_context(TemporaryFile("w+", encoding="utf-8")) for _ in "ioe"
        )
        given.write(stdin or "")
        given.seek(0)
        status = command_client.run(address, arguments, [s.fileno() for s in (given, *printed)])
        for stream in printed:
            stream.seek(0)
        return subprocess.CompletedProcess(arguments, status, *(s.read() for s in printed))


@pytest.fixture
def shell(files, command_server, tmp_path_factory, monkeypatch):
    """Runs a line of the shell in that folder. Its `cascade` goes through the server."""
    script = tmp_path_factory.mktemp("bin") / "cascade"
    client = shlex.join([sys.executable, "-IS", command_client.__file__, command_server])
    script.write_text(f'#!/bin/sh\nexec {client} "$@"\n')
    script.chmod(0o755)
    for folder in Path(sys.executable).parent, script.parent:
        monkeypatch.setenv("PATH", str(folder), prepend=os.pathsep)
    return lambda line: subprocess.run(line, shell=True, capture_output=True, encoding="utf-8")


@pytest.fixture
def cli(files, request):
    """Runs the real command in that folder. With `env`, it gets a new interpreter and pipes."""

    def run(*arguments, stdin=None, env=None):
        arguments = list(map(str, arguments))
        if env is None and hasattr(os, "fork"):
            done = forked(request.getfixturevalue("command_server"), arguments, stdin)
        else:
            done = subprocess.run(
                [sys.executable, "-m", "cascade", *arguments],
                input=stdin,
                capture_output=True,
                encoding="utf-8",
                env=os.environ | (env or {}),
                timeout=120,
            )
        assert "Traceback" not in done.stderr
        return done

    return run
