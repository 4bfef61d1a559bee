"""The same batches on a dask.distributed cluster. The query's files travel with the job."""

import os
import tempfile
import threading
import time
from collections import deque
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from cascade.corpus.batches import Batch, Done, work
from cascade.corpus.workers import Job, T, WorkerError
from cascade.errors import CascadeError, Location, Problem, shortened
from cascade.files import reading
from cascade.multiquery.program import Loaded

_SECONDS_TO_CONNECT, _SECONDS_WITHOUT_WORKERS = 10, 60
_BATCHES_AHEAD = 4


class Parcel(NamedTuple):
    key: str
    job: Job
    folder: Path
    #: By their names as the client has them.
    files: dict[Path, bytes]


class Cluster:
    def __init__(self, query: Loaded, job: Job, address: str) -> None:
        try:
            import distributed
        except ImportError:
            hint = "install the cluster extra: pip install '.[cluster]' in a clone"
            raise CascadeError(f"--scheduler needs dask.distributed; {hint}") from None
        self._dask: Any = distributed
        files = {path: path.read_bytes() for path in query.files}
        self._parcel, self._address = Parcel(os.urandom(16).hex(), job, Path.cwd(), files), address

    def map(self, batches: Iterator[tuple[T, Batch]]) -> Iterator[tuple[T, Done]]:
        try:
            client = self._dask.Client(self._address, timeout=_SECONDS_TO_CONNECT)
        except (OSError, ValueError) as error:
            raise WorkerError(f"no scheduler answers at {self._address}: {error}") from None
        with client:
            # As a task, unlike scattered data, it is made again if its worker dies.
            parcel = client.submit(_identity, _Sealed(self._parcel), pure=False)
            pending: deque[tuple[T, Any]] = deque()
            for tag, batch in batches:
                pending.append((tag, client.submit(_work, parcel, _Sealed(batch), pure=False)))
                if len(pending) > _BATCHES_AHEAD * max(1, _worker_count(client)):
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
        self.root, self._names = Path(self._temporary.name), {}
        for path, content in parcel.files.items():
            copy = reading.under(self.root, parcel.folder / path)
            copy.parent.mkdir(parents=True, exist_ok=True)
            copy.write_bytes(content)
            self._names[os.path.normpath(copy)] = str(path)
        reading.stand_in_root.set(self.root)
        self.query = parcel.job._replace(
            path=reading.under(self.root, parcel.folder / parcel.job.path)
        ).load()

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


def _work(sealed: _Sealed, batch: _Sealed) -> Done:
    parcel: Parcel = sealed.content
    with _engine:  # a loaded query is for one thread
        if parcel.key not in _unpacked:
            _unpacked.clear()
            _unpacked[parcel.key] = _Unpacked(parcel)
        unpacked = _unpacked[parcel.key]
        reading.stand_in_root.set(unpacked.root)
        return unpacked.as_the_client_would_say(
            work(unpacked.query, parcel.job.options, batch.content)
        )
