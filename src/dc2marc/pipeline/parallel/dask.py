"""Workers on a cluster of Dask distributed."""

import concurrent.futures
import logging
import pickle
import threading
import time
import warnings
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Generic

from dc2marc.errors import ClusterError, Dc2marcError, UsageError, missing_extra
from dc2marc.pipeline.parallel.dispatch import WorkersDiedError
from dc2marc.pipeline.parallel.job import Chunk, ChunkResult, Job, T
from dc2marc.sources.local.files import File
from dc2marc.version import __version__

try:
    import dask.config
    from dask.utils import parse_timedelta
    from distributed import Client, Future, KilledWorker
except ImportError as error:
    raise UsageError(missing_extra("use a cluster", "dask")) from error

_MIB = 1024 * 1024
_MAX_RESULTS = 200_000  # from one task; a WARC file of the usual 1 GB has far fewer pages
_CHUNKS_FOR_A_THREAD = 3
_RECOUNT_SECONDS = 1.0
_ARCHIVE_SUFFIXES = (".warc", ".warc.gz")


class DaskPool(Generic[T]):
    """The workers of a Dask cluster."""

    # Chunks are large, because Dask spends some milliseconds on each task.
    chunk_length = 256
    chunk_bytes = 8 * _MIB
    max_bytes_in_flight = 128 * _MIB

    def __init__(self, job: Job[T], address: str) -> None:
        if not address:
            raise UsageError("the scheduler's address is empty; write it as tcp://HOST:PORT")
        _silence_dask()
        self._address = address
        # The job goes with every task, so that a worker that joins or restarts needs nothing else.
        self._packed_job = zlib.compress(pickle.dumps((job, str(Path.cwd()))))
        self._connect_timeout = parse_timedelta(
            dask.config.get("distributed.comm.timeouts.connect")
        )
        self._threads = 0
        self._counted_at = 0.0
        self._without_workers_since: float | None = None
        try:
            self._client = Client(address, set_as_default=False, name="dc2marc")
        except Exception as error:
            raise UsageError(f"no Dask scheduler answers at {address}: {_brief(error)}") from error
        try:
            self._check_versions()
        except BaseException:
            self.close()
            raise

    @property
    def max_in_flight(self) -> int:
        return _CHUNKS_FOR_A_THREAD * max(self._threads, 1)

    def would_open(self, file: File) -> bool:
        is_archive = file.path.lower().endswith(_ARCHIVE_SUFFIXES)
        return is_archive or (file.size or 0) <= self.chunk_bytes

    def submit(self, chunk: Chunk) -> "_DaskTask[T]":
        # Sent as bytes, because Dask searches other arguments for tasks and unpacks them.
        arguments = __version__, self._packed_job, pickle.dumps(chunk)
        with self._errors_translated():
            if time.monotonic() - self._counted_at >= _RECOUNT_SECONDS:
                self._count_threads()
            return _DaskTask(self._client.submit(dc2marc_chunk, *arguments, pure=False), self)

    def wait_for(self, future: "Future[bytes]") -> bytes:
        """Wait for a result. Its worker may die even during the transfer, and Dask then retries."""
        fetched: concurrent.futures.Future[bytes] = concurrent.futures.Future()

        def fetch() -> None:
            try:
                fetched.set_result(future.result())
            except BaseException as error:
                fetched.set_exception(error)

        # Dask's own timeout is not used, because it would restart a long transfer each time.
        threading.Thread(target=fetch, daemon=True).start()
        with self._errors_translated():
            while not concurrent.futures.wait([fetched], _RECOUNT_SECONDS).done:
                self._count_threads()
            return fetched.result()

    def close(self) -> None:
        with suppress(Exception):
            self._client.close()

    def _check_versions(self) -> None:
        try:
            with self._errors_translated():
                while not self._count_threads():
                    time.sleep(0.1)
                probe = _version_probe()
                versions = {"the scheduler": self._client.run_on_scheduler(probe)}
                on_workers = self._client.run(probe, on_error="ignore")
        except ClusterError as error:
            raise UsageError(str(error)) from error
        versions |= {f"the worker at {address}": found for address, found in on_workers.items()}
        for where, found in versions.items():
            if found != __version__:
                raise UsageError(_other_version(where, found, __version__))

    def _count_threads(self) -> int:
        """Count the worker threads. Fail if there have long been none; Dask would wait for ever."""
        self._threads = sum(self._client.nthreads().values())
        self._counted_at = time.monotonic()
        self._without_workers_since = (
            None if self._threads else self._without_workers_since or self._counted_at
        )
        if (
            self._without_workers_since
            and self._counted_at - self._without_workers_since > self._connect_timeout
        ):
            raise ClusterError(
                f"the scheduler at {self._address} has had no workers for "
                f"{self._connect_timeout:g} seconds; start some with: dask worker {self._address}"
            )
        return self._threads

    @contextmanager
    def _errors_translated(self) -> Iterator[None]:
        try:
            yield
        except KilledWorker as error:
            raise WorkersDiedError from error
        except Dc2marcError:
            raise
        except Exception as error:
            raise ClusterError(f"the cluster at {self._address} failed: {_brief(error)}") from error


class _DaskTask(Generic[T]):
    def __init__(self, future: "Future[bytes]", cluster: DaskPool[T]) -> None:
        self._future = future
        self._cluster = cluster

    def is_done(self) -> bool:
        return bool(self._future.done())

    def result(self) -> ChunkResult[T]:
        answer: ChunkResult[T] = pickle.loads(self._cluster.wait_for(self._future))
        return answer


_unpacked = threading.local()  # a worker's threads share no crosswalk


def dc2marc_chunk(version: str, packed_job: bytes, chunk: bytes) -> bytes:
    """Convert a chunk on a worker. Dask's dashboard shows the tasks under this name."""
    if version != __version__:
        raise ClusterError(_other_version("a worker that has joined", __version__, version))
    if getattr(_unpacked, "packed_job", None) != packed_job:
        _unpacked.job, _unpacked.start = pickle.loads(zlib.decompress(packed_job))
        _unpacked.packed_job = packed_job
    return pickle.dumps(
        _unpacked.job.convert_chunk(pickle.loads(chunk), _MAX_RESULTS, _unpacked.start)
    )


def _version_probe() -> Callable[[], str | None]:
    """Return an inner function. It is pickled with its code, so it runs without dc2marc too."""

    def version() -> str | None:
        try:
            from dc2marc.version import __version__
        except ImportError:
            return None
        return __version__

    return version


def _other_version(where: str, found: str | None, wanted: str) -> str:
    has = f"has dc2marc {found}" if found else "has no dc2marc"
    return f"{where} {has}; install version {wanted} there, as it is here"


def _silence_dask() -> None:
    """Turn off Dask's logs and warnings. What matters is reported as a ClusterError."""
    logging.disable()
    warnings.filterwarnings("ignore", module="distributed")


def _brief(error: Exception) -> str:
    return " ".join(str(error).split()) or type(error).__name__
