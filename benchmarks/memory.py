"""Measure the resident memory of a run, including its workers."""

import re
import subprocess
import sys
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import psutil

from benchmarks.processes import Contender, Expected, process_tree, run

_SECONDS_BETWEEN_SAMPLES = 0.05


@dataclass
class Peak:
    """The most memory that a run used, in bytes.

    `all_processes` is an upper bound, because it counts shared memory once for each process.
    """

    records: int
    largest_process: int = 0
    all_processes: int = 0


@dataclass(frozen=True)
class Growth:
    """The peak memory for a small and for a large batch from one kind of source."""

    source: str
    small: Peak
    large: Peak

    @property
    def rate(self) -> float:
        return self.large.largest_process / self.small.largest_process - 1


def measure_peak(contender: Contender, expected: Expected) -> Peak:
    peak = Peak(expected.records)

    def watch(process: subprocess.Popen[bytes]) -> None:
        while process.poll() is None:
            sizes = _peak_sizes(process.pid)
            peak.largest_process = max([peak.largest_process, *sizes])
            peak.all_processes = max(peak.all_processes, sum(sizes))
            time.sleep(_SECONDS_BETWEEN_SAMPLES)

    run(contender, expected, watch)
    return peak


def _peak_sizes(pid: int) -> list[int]:
    sizes = []
    with suppress(psutil.Error):
        for process in process_tree(psutil.Process(pid)):
            with suppress(psutil.Error, OSError):  # it has just exited
                sizes.append(_peak_size(process))
    return sizes


def _peak_size(process: psutil.Process) -> int:
    """Return the peak memory of a process, or its present memory if the system records no peak.

    The recorded peak is better, because it includes a short rise between two samples.
    """
    if sys.platform == "linux":
        # ru_maxrss would be wrong, because a child inherits it from this much larger process.
        status = Path(f"/proc/{process.pid}/status").read_bytes()
        mark = re.search(rb"VmHWM:\s*(\d+) kB", status)
        return 1024 * int(mark[1]) if mark else 0
    memory = process.memory_info()
    return memory.peak_wset if sys.platform == "win32" else memory.rss
