"""The same batches on a dask.distributed cluster. The query's files travel with the job."""

import os
import tempfile
import threading
import time
from collections import deque
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from cascade.base.errors import (
    CascadeError,
    Location,
    Problem,
    relaying_urgent_warnings,
    shortened,
    warn_at_once,
)
from cascade.base.home import HOME, MODELS, short_name
from cascade.base.recursion import deep_recursion
from cascade.corpus.batch_work import Done, work
from cascade.corpus.batches import Batch
from cascade.corpus.units import Options
from cascade.corpus.workers import BATCHES_AHEAD, Job, T, WorkerError
from cascade.files import stand_in
from cascade.multiquery.program import Loaded

_SECONDS_TO_CONNECT, _SECONDS_WITHOUT_WORKERS = 10, 60


class Parcel(NamedTuple):
    """A job with its files. Paths are the client's, as text: a Path cannot cross systems."""

    key: str
    from_windows: bool
    folder: str
    query: str
    files: dict[str, bytes]
    allows_exec: bool
    encoding: str | None
    options: Options
    #: Where the client has the bundled queries.
    bundled: str | None = None
    #: What the client's messages call each of the files.
    short_names: dict[str, str] | None = None
    #: Where the client has the bundled models.
    models: str | None = None

    @classmethod
    def of(cls, query: Loaded, job: Job) -> "Parcel":
        return cls(
            key=os.urandom(16).hex(),
            from_windows=os.name == "nt",
            folder=str(Path.cwd()),
            query=str(job.path),
            bundled=str(HOME),
            models=str(MODELS),
            files={str(path): path.read_bytes() for path in query.files},
            short_names={str(path): short_name(str(path)) for path in query.files},
            allows_exec=job.allows_exec,
            encoding=job.encoding,
            options=job.options,
        )


class Cluster:
    def __init__(self, query: Loaded, job: Job, address: str) -> None:
        try:
            import distributed
        except ImportError:
            hint = "install the cluster extra: pip install '.[cluster]' in a clone"
            raise CascadeError(f"--scheduler needs dask.distributed; {hint}") from None
        self._dask: Any = distributed
        self._parcel, self._address = Parcel.of(query, job), address

    def map(self, batches: Iterator[tuple[T, Batch]]) -> Iterator[tuple[T, Done]]:
        try:
            client = self._dask.Client(self._address, timeout=_SECONDS_TO_CONNECT)
        except (OSError, ValueError) as error:
            raise WorkerError(f"no scheduler answers at {self._address}: {error}") from None
        with client:
            client.subscribe_topic(self._parcel.key, _warn_of_event)
            # As a task, unlike scattered data, it is made again if its worker dies.
            parcel = client.submit(_identity, _Sealed(self._parcel), pure=False)
            pending: deque[tuple[T, Any]] = deque()
            for tag, batch in batches:
                pending.append((tag, client.submit(_work, parcel, _Sealed(batch), pure=False)))
                if len(pending) > BATCHES_AHEAD * max(1, _worker_count(client)):
                    yield pending[0][0], self._result(client, pending.popleft()[1])
            for tag, future in pending:
                yield tag, self._result(client, future)

    def _result(self, client: Any, future: Any) -> Done:
        last_seen = time.monotonic()
        while time.monotonic() - last_seen < _SECONDS_WITHOUT_WORKERS:
            try:
                done: Done = future.result(timeout=2)
                return done
            except TimeoutError:
                last_seen = time.monotonic() if _worker_count(client) else last_seen
            except (Exception, self._dask.CancelledError) as error:
                cause = shortened(f"{type(error).__name__}: {error}", 300)
                raise WorkerError(f"the cluster at {self._address} failed: {cause}") from None
        raise WorkerError(f"the cluster has had no workers for {_SECONDS_WITHOUT_WORKERS} seconds")


def _warn_of_event(event: tuple[float, str]) -> None:
    _time, message = event
    warn_at_once(message)


def _worker_count(client: Any) -> int:
    try:
        return len(client.nthreads())
    except (OSError, RuntimeError, AttributeError):
        raise WorkerError("the connection to the scheduler is lost") from None


class _Sealed:
    """Dask would look through lists and tuples for tasks of its own."""

    def __init__(self, content: Any) -> None:
        self.content = content


def _identity(sealed: _Sealed) -> _Sealed:
    return sealed


class _Unpacked:
    """The parcel's files in a temporary folder that stands for the client's whole disk."""

    def __init__(self, parcel: Parcel) -> None:
        self._temporary = tempfile.TemporaryDirectory(prefix="cascade-")
        self.disks = stand_in.StandIn(
            Path(self._temporary.name), parcel.from_windows, parcel.bundled, parcel.models
        )
        self._key = parcel.key
        self._names: dict[str, str] = {}
        folder = self.disks.named_in(self.disks.root, parcel.folder)
        for name, content in parcel.files.items():
            copy = self.disks.named_in(folder, name)
            copy.parent.mkdir(parents=True, exist_ok=True)
            copy.write_bytes(content)
            self._names[str(copy)] = (parcel.short_names or {}).get(name, name)
        stand_in.current.set(self.disks)
        path = self.disks.named_in(folder, parcel.query)
        self.query = Job(path, parcel.allows_exec, parcel.encoding, parcel.options).load()

    def tell_client(self, warning: str) -> None:
        from distributed import get_worker

        worker: Any = get_worker()
        worker.log_event(self._key, self.renamed(warning))

    def renamed(self, text: str) -> str:
        for copy in sorted(self._names, key=len, reverse=True):
            text = text.replace(copy, self._names[copy])
        return text

    def as_the_client_would_say(self, done: Done) -> Done:
        done.messages = [
            m._replace(message=self.renamed(m.message))
            if isinstance(m, Problem)
            else self.renamed(m)
            for m in done.messages
        ]
        if error := done.error:
            where = error.location and Location(
                self.renamed(error.location.file), error.location.line
            )
            done.error = CascadeError(self.renamed(error.message), where)
        return done


_unpacked: dict[str, _Unpacked] = {}
_engine = threading.Lock()


@deep_recursion()
def _work(sealed: _Sealed, batch: _Sealed) -> Done:
    parcel: Parcel = sealed.content
    with _engine:  # a loaded query is for one thread
        if parcel.key not in _unpacked:
            _unpacked.clear()
            _unpacked[parcel.key] = _Unpacked(parcel)
        unpacked = _unpacked[parcel.key]
        stand_in.current.set(unpacked.disks)
        with relaying_urgent_warnings(unpacked.tell_client):
            done = work(unpacked.query, parcel.options, batch.content)
        return unpacked.as_the_client_would_say(done)
