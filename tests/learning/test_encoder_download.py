"""Finding and downloading encoders, and `cascade download`, against a hub on this machine."""

import hashlib
import shutil
import socket
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path
from types import SimpleNamespace

import pytest
from click.testing import CliRunner
from huggingface_hub import constants
from learning import tiny_encoder

from cascade.base.errors import CascadeError
from cascade.base.home import MODELS
from cascade.cli import download
from cascade.learning.encoder import encoder, folders
from cascade.learning.encoder.downloading import fetch, find
from cascade.learning.encoder.encoder import EncoderName, open_encoder
from cascade.learning.model import Model

NAME, OLD, NEW = "team/tiny", "a" * 40, "b" * 40
FILES = ["config.json", "tokenizer.json", "model.safetensors"]


class Hub(BaseHTTPRequestHandler):
    """Serves the folders in hub/, each named by its commit."""

    def do_HEAD(self):
        self.server.requests.append((self.command, self.path.rsplit("/", 1)[1]))
        if self.server.is_down:
            return b""
        name, _, rest = self.path[1:].partition("/resolve/")
        revision, _, file = rest.partition("/")
        commit = NEW if revision == "main" else revision
        path = Path("hub", commit, file)
        if name != NAME:
            error = 401, "GatedRepo" if name == "team/gated" else "RepoNotFound"
        elif not path.is_file():
            error = 404, "EntryNotFound" if path.parent.is_dir() else "RevisionNotFound"
        else:
            error = None
        data = b"" if error else path.read_bytes()
        self.send_response(error[0] if error else 200)
        if error:
            self.send_header("X-Error-Code", error[1])
        self.send_header("X-Repo-Commit", commit)
        self.send_header("ETag", hashlib.sha256(data).hexdigest())
        self.send_header("Content-Length", str(len(data)))
        self.end_headers()
        return data

    def do_GET(self):
        self.wfile.write(self.do_HEAD())

    def log_message(self, *arguments):
        pass


@pytest.fixture(autouse=True)
def hub(files, monkeypatch):
    """The only server that these tests can reach, with an empty cache and no encoder open."""
    for seed, commit in enumerate([OLD, NEW]):
        (tiny_encoder.make(f"hub/{commit}", seed) / "modeling.py").touch()
    with HTTPServer(("127.0.0.1", 0), Hub) as server:
        server.requests, server.is_down = [], False
        address, resolve = f"http://127.0.0.1:{server.server_port}", socket.getaddrinfo

        def resolve_only_ours(host, port, *rest):
            assert (host, port) == server.server_address
            return resolve(host, port, *rest)

        settings = {
            "ENDPOINT": address,
            "HUGGINGFACE_CO_URL_TEMPLATE": address + "/{repo_id}/resolve/{revision}/{filename}",
            "HF_HUB_CACHE": str(Path("cache").absolute()),
            "HF_HUB_OFFLINE": False,
            "HF_HUB_DISABLE_IMPLICIT_TOKEN": True,
            "HF_HUB_DISABLE_TELEMETRY": True,
        }
        for name, value in settings.items():
            monkeypatch.setattr(constants, name, value)
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        monkeypatch.setattr(socket, "getaddrinfo", resolve_only_ours)
        monkeypatch.setattr(encoder, "_opened", {})
        threading.Thread(target=server.serve_forever, args=[0.005]).start()
        yield server
        server.shutdown()


def downloaded(hub):
    return [file for method, file in hub.requests if method == "GET"]


def error_of(function, *arguments):
    with pytest.raises(CascadeError) as caught:
        function(*arguments)
    return str(caught.value)


def vectors(name, model="ours.model"):
    return open_encoder(name, model).vectors([["the", "dog"]])[0].tolist()


def test_the_three_files_are_downloaded_once_after_the_size_is_said(hub):
    said = []
    name = fetch(NAME, None, lambda line: said.append((line, downloaded(hub))))
    assert name == (NAME, NEW)
    assert said[0] == (f"downloading {NAME} (1 MB) to {Path('cache').absolute()}", [])
    assert downloaded(hub) == FILES
    hub.requests.clear()
    assert fetch(NAME, None, pytest.fail) == fetch(NAME, NEW, pytest.fail) == find(NAME) == name
    assert vectors(name) == vectors(find(f"hub/{NEW}"))
    assert hub.requests == []


def test_a_recorded_revision_is_downloaded_and_then_found_by_name(hub):
    assert fetch(NAME, OLD, print) == (NAME, OLD)
    hub.requests.clear()
    assert fetch(NAME, None, pytest.fail) == find(NAME) == (NAME, OLD)
    assert vectors(find(NAME)) == vectors(find(f"hub/{OLD}")) != vectors(find(f"hub/{NEW}"))
    assert hub.requests == []


@pytest.mark.parametrize("damage", [Path.unlink, lambda path: path.write_bytes(b"cut")])
def test_only_what_is_missing_or_damaged_is_downloaded_again(hub, damage):
    name = fetch(NAME, None, print)
    damage(next(Path("cache").rglob(f"snapshots/{NEW}/model.safetensors")).resolve())
    assert "cascade download" in error_of(open_encoder, name, "ours.model")
    hub.requests.clear()
    assert fetch(NAME, None, print) == name
    assert downloaded(hub) == ["model.safetensors"]
    assert vectors(name) == vectors(find(f"hub/{NEW}"))


@pytest.mark.parametrize(
    ("name", "revision", "message"),
    [
        ("team/other", None, "no such folder here, and no public model of that name on the hub"),
        ("team/gated", None, "ask for access on the hub"),
        (NAME, "c" * 40, f"the hub has no revision {'c' * 40}"),
        (NAME, OLD, "it has no model.safetensors"),
        ("./tiny", None, "./tiny: there is no such folder"),
        (NAME, "main", "the model is damaged"),
    ],
)
def test_what_cannot_be_downloaded(hub, name, revision, message):
    Path("hub", OLD, "model.safetensors").unlink()
    assert message in error_of(fetch, name, revision, pytest.fail)
    assert downloaded(hub) == []


def test_another_architecture_is_refused_before_its_weights_are_downloaded(hub):
    tiny_encoder.make(f"hub/{NEW}", model_type="t5")
    assert 'model_type is "t5"' in error_of(fetch, NAME, None, print)
    assert downloaded(hub) == ["config.json"]


def test_a_hub_that_does_not_answer(hub):
    hub.is_down = True
    assert "check the network, and try again" in error_of(fetch, NAME, None, pytest.fail)


def test_a_cache_that_cannot_be_written(files):
    files({"cache/models--team--tiny": ""})
    assert "HF_HOME names the folder" in error_of(fetch, NAME, None, print)


@pytest.mark.parametrize(
    ("model", "argument"), [("my own.model", "'my own.model'"), (str(MODELS / "ud.model"), "ud")]
)
def test_without_the_download_the_error_gives_the_command(hub, model, argument):
    message = error_of(open_encoder, EncoderName(NAME, NEW), model)
    assert message.endswith(f"which is not on this machine; run: cascade download {argument}")
    assert error_of(find, NAME).endswith(f"run: cascade download {NAME}")
    assert hub.requests == []


def test_a_model_refuses_another_revision_from_the_hub():
    fetch(NAME, None, print)
    assert error_of(open_encoder, EncoderName(NAME, OLD), "ours.model") == (
        "ours.model: this model needs the encoder team/tiny, in revision aaaaaaaaaa, "
        "but this machine has bbbbbbbbbb; run: cascade download ours.model"
    )


@pytest.mark.parametrize(
    ("name", "revision", "message"),
    [
        (NAME, "main", "the model is damaged"),
        ("a/b/c", NEW, "the model is damaged"),
        ("", "", "the model is damaged"),
        ("x" * 5000, "sha256:0", "which is not there"),
        ("a\0b", "sha256:0", "which is not there"),
        ("hub", "sha256:0", "this folder has no config.json"),
    ],
    ids=range(6),
)
def test_names_from_a_damaged_model(hub, name, revision, message):
    assert message in error_of(open_encoder, EncoderName(name, revision), "ours.model")
    assert hub.requests == []


def test_without_the_extra_the_error_gives_the_command(monkeypatch):
    monkeypatch.setattr(folders, "find_spec", lambda library: library != "tokenizers")
    calls = [(find, NAME), (fetch, NAME, None, print), (open_encoder, EncoderName(NAME, NEW), "m")]
    for call in calls:
        assert error_of(*call).endswith("pip install 'cascade-xml[encoder]'")


@pytest.mark.parametrize("file", FILES)
def test_a_model_refuses_a_folder_that_has_changed(hub, file):
    name = fetch(str(tiny_encoder.make("tiny")), None, pytest.fail)
    assert name.name == str(Path("tiny").absolute())
    with Path("tiny", file).open("ab") as changed:
        changed.write(b" ")
    message = error_of(open_encoder, name, "ours.model")
    assert "learned with another revision" in message and "or learn it again" in message
    assert hub.requests == []


@pytest.mark.parametrize("recorded", [None, "/home/ana/tiny", r"C:\Users\ana\tiny"])
def test_a_folder_is_found_beside_the_model(recorded):
    name = find(str(tiny_encoder.make("tiny", seed=1)))
    name = name._replace(name=recorded or name.name)
    shutil.move("tiny", "shared/tiny")
    tiny_encoder.make("tiny", seed=2)
    assert vectors(name, "shared/ours.model") == vectors(find(f"hub/{NEW}"))


def command(name):
    return CliRunner().invoke(download.command, [name], catch_exceptions=False).stderr


def test_the_command_takes_an_encoders_name(hub):
    assert command(NAME).endswith(f"The encoder {NAME} is ready, in revision {NEW}.\n")
    assert downloaded(hub) == FILES
    assert "is ready, in revision sha256:" in command(str(tiny_encoder.make("tiny")))


def test_the_command_takes_the_revision_that_a_model_records(files, monkeypatch):
    files({"ours.model": ""})
    recorded = SimpleNamespace(encoder_name=EncoderName(NAME, OLD))
    monkeypatch.setattr(Model, "read", lambda path: recorded)
    assert f"is ready, in revision {OLD}" in command("ours.model")
    assert find(NAME) == (NAME, OLD)
    recorded.encoder_name = find(str(tiny_encoder.make("tiny")))
    shutil.rmtree("tiny")
    assert "ours.model: this model needs the encoder in the" in error_of(command, "ours.model")


@pytest.mark.parametrize(
    ("name", "status", "message"),
    [
        (str(Path(__file__).with_name("format-1.model")), 0, "needs no encoder"),
        ("fr", 0, "The model fr needs no encoder"),
        ("xx", 2, "unknown bundled model 'xx'"),
        ("gone.model", 2, "gone.model: cannot be read"),
        ("notes.txt", 2, "notes.txt: this is not a model"),
    ],
    ids=range(5),
)
def test_the_command_with_nothing_to_download(cli, files, name, status, message):
    files({"notes.txt": "text", "fr/corpus.xml": "<s/>"})
    done = cli("download", name)
    assert (done.returncode, done.stdout) == (status, "")
    assert message in done.stderr
