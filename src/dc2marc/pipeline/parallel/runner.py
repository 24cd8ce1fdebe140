"""Choose where a job runs: in this process, in local workers, or on a cluster."""

import os
from collections.abc import Generator, Iterable, Iterator
from contextlib import closing
from itertools import chain
from pathlib import Path

from dc2marc.pipeline.parallel.job import Job, T
from dc2marc.readers.input import Input
from dc2marc.sources.entries import OtherFile, Signal
from dc2marc.sources.inputs import Entry

# Fewer inputs or bytes than these are converted in less time than a worker needs to start.
BACKLOG = 50
_BACKLOG_BYTES = 16 * 1024 * 1024
_MAX_HELD = 1_000  # entries, including the files that are only counted
_CPU_QUOTA = Path("/sys/fs/cgroup/cpu.max")


def usable_cores(quota_file: Path = _CPU_QUOTA) -> int:
    """Count the cores. A container sees all of its host's, but its quota may allow fewer."""
    has_affinity = hasattr(os, "sched_getaffinity")
    cores = len(os.sched_getaffinity(0)) if has_affinity else os.cpu_count() or 1
    try:
        quota, period = map(int, quota_file.read_bytes().split())
    except (OSError, ValueError):  # there is no such file, or it says `max`
        return cores
    return min(cores, -(-quota // period))


def run_job(
    job: Job[T], entries: Iterable[Entry], jobs: int, scheduler: str | None = None
) -> Generator[T | OtherFile, None, None]:
    """Yield the results of a job. They and their order are the same wherever it runs."""
    if scheduler is not None:
        from dc2marc.pipeline.parallel.dask import DaskPool
        from dc2marc.pipeline.parallel.dispatch import Dispatcher

        with closing(DaskPool(job, scheduler)) as cluster:
            yield from Dispatcher(job, cluster).run(entries)
    elif jobs == 1:
        yield from job.do(entries)
    elif rest := (yield from _until_backlog(job, iter(entries))):
        from dc2marc.pipeline.parallel.dispatch import Dispatcher
        from dc2marc.pipeline.parallel.processes import ProcessPool

        with closing(ProcessPool(job, jobs)) as processes:
            yield from Dispatcher(job, processes).run(rest)


def _until_backlog(
    job: Job[T], entries: Iterator[Entry]
) -> Generator[T | OtherFile, None, Iterator[Entry] | None]:
    """Convert in this process until a backlog builds up, and then return the entries left."""
    held: list[Entry] = []
    inputs = size = 0
    for entry in entries:
        opened = job.pipeline.opened(entry)
        for found in opened:
            held.append(found)
            if isinstance(found, Input):
                inputs, size = inputs + 1, size + found.size
            if inputs >= BACKLOG or size >= _BACKLOG_BYTES:
                return chain(_drained(held), opened, entries)
            if isinstance(found, Signal) or len(held) >= _MAX_HELD:
                yield from job.do(_drained(held))
                inputs = size = 0
    yield from job.do(held)
    return None


def _drained(held: list[Entry]) -> Iterator[Entry]:
    held.reverse()
    while held:
        yield held.pop()
