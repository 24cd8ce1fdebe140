"""Choosing who does a job: this process, local workers, or a cluster."""

import os
from collections.abc import Generator, Iterable, Iterator
from contextlib import closing
from itertools import chain
from pathlib import Path

from dc2marc.pipeline.parallel.job import Job, T
from dc2marc.sources.entries import Input, OtherFile, Signal
from dc2marc.sources.inputs import Entry

# Less than this is converted sooner than a worker starts.
BACKLOG = 50
_BACKLOG_BYTES = 16 * 1024 * 1024
_MAX_HELD = 1_000  # with the files that are only counted
_CPU_QUOTA = Path("/sys/fs/cgroup/cpu.max")


def usable_cores(quota_file: Path = _CPU_QUOTA) -> int:
    """A container sees every core of its host, but may have the time of only a few."""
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
    """The same results in the same order, whoever does the work."""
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
    """Do a short or slow run here. Of any other, return the entries that are left."""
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
