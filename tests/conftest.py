import json
import os
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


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
def forked(tmp_path_factory):
    """Runs a command through command_server.py, and gives what `subprocess.run` would."""
    folder = tmp_path_factory.mktemp("streams")
    streams = [folder / name for name in ("in", "out", "err")]
    script = Path(__file__).with_name("command_server.py")
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-P", script], text=True, **pipes) as server:

        def run(arguments, stdin):
            for path, text in zip(streams, (stdin or "", "", ""), strict=True):
                path.write_bytes(text.encode())
            request = arguments, str(Path.cwd()), dict(os.environ), list(map(str, streams))
            print(json.dumps(request), file=server.stdin, flush=True)
            status = int(server.stdout.readline())
            printed = (path.read_text("utf-8") for path in streams[1:])
            return subprocess.CompletedProcess(arguments, status, *printed)

        yield run


@pytest.fixture
def cli(files, forked):
    """Runs the real command in that folder. With `env`, it gets a new interpreter and pipes."""

    def run(*arguments, stdin=None, env=None):
        arguments = list(map(str, arguments))
        if env is None and hasattr(os, "fork"):
            done = forked(arguments, stdin)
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
