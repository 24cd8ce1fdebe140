"""Harvest a large collection, and time what the workbench asks of it over HTTP.

It is done at a tenth of the size too, to show whether memory grows. Fails if any request is slow.
"""

import argparse
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import psutil
import requests

from benchmarks import machine
from benchmarks.inputs import batches
from benchmarks.inputs.works import works
from benchmarks.processes import DC2MARC, environment
from benchmarks.service_load import MIB, serving

MAX_MILLISECONDS = 300
ROUNDS = 5


def peak_of_command(*arguments: object) -> float:
    """Run a verb of `dc2marc collection`, and return the memory of its main process in MiB."""
    peak = 0
    with psutil.Popen([*DC2MARC, "collection", *map(str, arguments)], env=environment()) as process:
        while process.poll() is None:
            peak = max(peak, process.memory_info().rss)
            time.sleep(0.05)
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, arguments)
    return peak / MIB


def build(file: Path, size: int) -> dict[str, float]:
    """Make and export the collection, unless it is there. Return the memory of each command."""
    if file.exists():
        return {}
    with batches.table(file.parent, size) as sources:
        peak_of_command("new", file, *sources, "-c", "rda", "--set", "agency=XxU")
        harvest = peak_of_command("harvest", file, "-q")
    return {
        "harvest": harvest,
        "export": peak_of_command("export", file, "-q", "-o", file.with_suffix(".mrc")),
    }


def tasks(url: str, size: int) -> Iterator[tuple[str, Callable[[], object]]]:
    """Yield each thing that a cataloguer does, with the function that asks for it."""
    session = requests.Session()
    session.trust_env = False

    def ask(path: str, method: str = "GET", body: object = None, **query: object) -> dict:
        answer = session.request(method, url + path, params=query, json=body, timeout=60)
        answer.raise_for_status()
        return answer.json()

    def save() -> None:
        record = ask(path := f"/records/{size // 2}")
        note = {"tag": "590", "indicators": "  ", "text": f"$aEdit {record['revision']}."}
        fields = [*record["fields"], note]
        ask(
            path,
            "PUT",
            {"base": record["fields"], "fields": fields, "revision": record["revision"]},
        )

    records = partial(ask, "/records")
    yield "Counts of the collection", partial(ask, "")
    yield "First page", records
    yield "Last page by title", partial(records, order="title", page=size)
    yield (
        "Last page by author, delivered",
        partial(records, order="author", status="delivered", page=size),
    )
    yield "Search for a rare word", partial(records, search=next(works()).place)
    yield (
        "Search for a word in every record, by title",
        partial(records, search="online", order="title"),
    )
    yield "Next record", partial(ask, f"/records/{size // 2}/neighbours", order="title")
    yield "Commonest names", partial(ask, "/values", kind="name")
    yield "Open a record and save an edit", save


def milliseconds(task: Callable[[], object]) -> float:
    times = []
    for _ in range(ROUNDS):
        start = time.perf_counter()
        task()
        times.append(1000 * (time.perf_counter() - start))
    return statistics.median(times)


def measure(directory: Path, size: int) -> tuple[dict[str, float], dict[str, float]]:
    """Return the time of each task, and the memory of each process."""
    directory.mkdir(parents=True, exist_ok=True)
    memory = build(directory / "items.collection", size)
    with serving("--collections", str(directory)) as (url, server):
        found = tasks(f"{url}workbench/collections/items", size)
        times = {name: milliseconds(task) for name, task in found}
        return times, memory | {"serve": server.memory_info().rss / MIB}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--records", type=int, default=100_000)
    parser.add_argument("--keep", type=Path, help="keep the collections here, and use them again")
    options = parser.parse_args()
    sizes = options.records // 10, options.records
    with TemporaryDirectory() as scratch:
        results = [measure((options.keep or Path(scratch)) / str(size), size) for size in sizes]
    (small_times, small_memory), (times, memory) = results
    print(f"{machine.hardware()}; {machine.software('Flask', 'waitress')}")
    print(f"| Median of {ROUNDS} | {sizes[0]:,} records | {sizes[1]:,} records |\n|---|---|---|")
    for name in times:
        print(f"| {name} | {small_times[name]:.0f} ms | {times[name]:.0f} ms |")
    for name in (name for name in memory if name in small_memory):
        print(f"| Memory of `{name}` | {small_memory[name]:.0f} MiB | {memory[name]:.0f} MiB |")
    return int(max(times.values()) > MAX_MILLISECONDS)


if __name__ == "__main__":
    sys.exit(main())
