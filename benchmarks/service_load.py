"""Start `dc2marc serve` on the loopback interface, send it many requests, and watch its memory.

Fails if any answer differs from the command line's, or if memory grows after the warm-up.
"""

import argparse
import re
import statistics
import subprocess
import sys
import threading
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from itertools import cycle, islice, product
from pathlib import Path
from typing import NamedTuple

import psutil
import requests

from benchmarks import machine
from benchmarks.processes import DC2MARC, environment, process_tree

SAMPLES = sorted((Path(__file__).resolve().parent.parent / "samples").glob("*.html"))
ROUNDS = 10
MAX_GROWTH = 0.03  # from the end of the second round to the end of the last
MAX_SECONDS = 600
MIB = 2**20


class Case(NamedTuple):
    query: dict[str, str]
    page: bytes
    expected: bytes


def cases() -> Iterator[Case]:
    for sample, crosswalk, form in product(SAMPLES, ("lc", "rda"), ("mrc", "xml")):
        call = [*DC2MARC, str(sample), "-q", "-c", crosswalk, "-t", form]
        expected = subprocess.check_output(call, env=environment())
        yield Case({"crosswalk": crosswalk, "to": form}, sample.read_bytes(), expected)


@contextmanager
def serving(*options: str) -> Iterator[tuple[str, psutil.Process]]:
    call = [*DC2MARC, "serve", "--port", "0", *options]
    with subprocess.Popen(call, env=environment(), stderr=subprocess.PIPE, text=True) as process:
        try:
            greeting = process.stderr.readline()
            threading.Thread(target=sys.stderr.writelines, args=[process.stderr]).start()
            yield re.search(r"http\S+", greeting)[0], psutil.Process(process.pid)
        finally:
            process.terminate()


class Clients(threading.local):
    """Each thread is a client, with a connection of its own."""

    def __init__(self, url: str) -> None:
        self._url = f"{url}api/convert"
        self._session = requests.Session()
        self._session.trust_env = False

    def convert(self, case: Case) -> tuple[float, bool]:
        """Post a page. Return the seconds that it took, and whether the answer was right."""
        start = time.perf_counter()
        try:
            answer = self._session.post(self._url, case.page, params=case.query, timeout=60)
            is_right = answer.ok and answer.content == case.expected
        except requests.RequestException:
            is_right = False
        return time.perf_counter() - start, is_right


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--clients", type=int, default=20)
    parser.add_argument("--conversions", type=int, default=2000)
    options = parser.parse_args()
    work = cycle(list(cases()))
    outcomes: list[tuple[float, bool]] = []
    memory: list[float] = []
    processes: set[int] = set()
    with serving() as (url, server), ThreadPoolExecutor(options.clients) as pool:
        clients, start = Clients(url), time.perf_counter()
        for _ in range(ROUNDS):
            left = start + MAX_SECONDS - time.perf_counter()
            share = islice(work, options.conversions // ROUNDS)
            outcomes += pool.map(clients.convert, share, timeout=left)
            running = process_tree(server)
            memory.append(sum(process.memory_info().rss for process in running) / MIB)
            processes.update(process.pid for process in running)
        seconds = time.perf_counter() - start

    errors = sum(not is_right for _, is_right in outcomes)
    centiles = statistics.quantiles((1000 * taken for taken, _ in outcomes), n=100)
    growth = memory[-1] / memory[1] - 1
    print(f"{machine.hardware()}; {machine.software('Flask', 'waitress')}")
    print(f"{len(outcomes):,} conversions by {options.clients} clients: {errors} errors")
    print(f"{seconds:.1f} s with the start of the workers, {len(outcomes) / seconds:.0f} a second")
    print("ms: " + ", ".join(f"p{n} {centiles[n - 1]:.0f}" for n in (50, 95, 99)))
    print(f"MiB after each round: {' '.join(f'{size:.1f}' for size in memory)} ({growth:+.1%})")
    print(f"{len(running)} processes, {len(processes) - len(running)} replaced")
    return int(errors > 0 or growth > MAX_GROWTH)


if __name__ == "__main__":
    sys.exit(main())
