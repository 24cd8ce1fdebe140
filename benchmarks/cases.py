"""The work that is measured. A case makes its input in an empty scratch directory."""

import shutil
import sys
from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager, ExitStack
from functools import partial
from pathlib import Path
from statistics import mean
from tempfile import mkdtemp

from benchmarks.inputs import batches
from benchmarks.inputs.marc import holds_marc_8
from benchmarks.inputs.pages import write_directory
from benchmarks.inputs.records import response
from benchmarks.loopback import serving
from benchmarks.memory import Growth, Peak, measure_peak
from benchmarks.processes import DC2MARC, MARCXML_END, Contender, Expected
from benchmarks.settings import Settings
from benchmarks.timing import Comparison, compare

Finding = Comparison | Growth
Case = Callable[[Settings, Path], Sequence[Finding]]
Batch = Callable[[Path, int], AbstractContextManager[list[str]]]

_BASELINES = Path(__file__).resolve().parent / "baselines"
_HOSTS = 10
_LATENCY = 0.1


def many_pages(jobs: int | None, settings: Settings, scratch: Path) -> list[Comparison]:
    """Time the conversion of a directory of pages."""
    count = settings.scaled(2_000)
    directory = write_directory(scratch / "pages", settings.pages(count))
    size = mean(page.stat().st_size for page in directory.iterdir())
    flags, manner = (["-j", str(jobs)], f"`-j {jobs}`") if jobs else ([], "default jobs")
    return compare(
        f"{count:,} pages averaging {size / 1000:.0f} kB, {manner}",
        _dc2marc(directory, *flags),
        [_page_baseline(settings, directory)],
        Expected(count),
        settings.rounds or 5,
    )


def one_page(settings: Settings, scratch: Path) -> list[Comparison]:
    """Time the conversion of a single page, from the start of the process to its exit.

    Each round takes a different page, because only some pages need the slower imports.
    """
    by_size = sorted(settings.pages(200), key=len)
    rounds = settings.rounds or 21
    file = scratch / "page.html"
    runs = []
    for number in range(rounds):
        file.write_bytes(by_size[len(by_size) * (2 * number + 1) // (2 * rounds)])
        runs += compare("", _dc2marc(file), [_page_baseline(settings, file)], Expected(1), 1)
    theirs = [seconds for run in runs for seconds in run.rival_seconds]
    ours = [seconds for run in runs for seconds in run.our_seconds]
    return [Comparison("One page, start to exit", runs[0].rival, theirs, ours)]


def many_records(jobs: int, settings: Settings, scratch: Path) -> list[Comparison]:
    """Time the conversion of one large file of OAI-PMH records."""
    count = settings.scaled(10_000)
    file = scratch / "records.xml"
    file.write_bytes(response(settings.oai_records(count)))
    command: list[str | Path] = [*DC2MARC, file, "-c", "rda", "-j"]
    ours = Contender("dc2marc", [*command, str(jobs)])
    rivals = [_script("lxml and pymarc", _BASELINES / "convert_records.py", file)]
    if jobs > 1:
        rivals.append(Contender("dc2marc with `-j 1`", [*command, "1"]))
    if checkout := settings.other_checkout:
        source = {"PYTHONPATH": str(checkout.resolve() / "src")}
        rivals.append(Contender("the other checkout", ours.command, source))
    return compare(
        f"{count:,} OAI-PMH records in one file, `-c rda -j {jobs}`",
        ours,
        rivals,
        Expected(count),
        settings.rounds or 3,
    )


def to_iso_2709(settings: Settings, scratch: Path) -> list[Comparison]:
    count = settings.scaled(50_000)
    file = _marc_file(settings, scratch, count)
    return compare(
        f"{count:,} records, ISO 2709 to ISO 2709",
        _dc2marc("recode", file),
        [_script("pymarc", _BASELINES / "recode.py", file, "mrc")],
        Expected(count),
        settings.rounds or 5,
    )


def to_marcxml(settings: Settings, scratch: Path) -> list[Comparison]:
    count = settings.scaled(50_000)
    file = _marc_file(settings, scratch, count)
    rivals = [_script("pymarc", _BASELINES / "recode.py", file, "xml")]
    if yaz := shutil.which("yaz-marcdump"):
        # These flags slow yaz even on UTF-8, so it gets them only when they are needed.
        flags = ["-f", "marc8", "-t", "utf8"] if holds_marc_8(file) else []
        rivals.append(Contender("yaz-marcdump", [yaz, *flags, "-o", "marcxml", file]))
    return compare(
        f"{count:,} records, ISO 2709 to MARCXML",
        _dc2marc("recode", file, "-t", "xml"),
        rivals,
        Expected(count, MARCXML_END),
        settings.rounds or 5,
    )


def addresses(settings: Settings, scratch: Path) -> list[Comparison]:
    """Time fetching and converting a list of URLs from several slow servers."""
    count = max(_HOSTS, settings.scaled(500))
    pages = {f"/{number}.html": page for number, page in enumerate(settings.pages(count))}
    site = partial(serving, pages.get, "text/html", latency=_LATENCY)
    with ExitStack() as servers:
        origins = [servers.enter_context(site(host_number=number + 1)) for number in range(_HOSTS)]
        listing = scratch / "urls.txt"
        urls = (f"{origins[number % _HOSTS]}{path}\n" for number, path in enumerate(pages))
        listing.write_text("".join(urls), "ascii")
        return compare(
            f"{count:,} addresses on {_HOSTS} hosts, {_LATENCY * 1000:.0f} ms latency",
            _dc2marc("--urls", listing),
            [_script("one at a time", _BASELINES / "convert_urls.py", listing)],
            Expected(count),
            settings.rounds or 3,
        )


def memory(source: str, batch: Batch, settings: Settings, scratch: Path) -> list[Growth]:
    """Measure the peak memory for a batch, and for one that is ten times as large."""

    def peak(size: int) -> Peak:
        with batch(Path(mkdtemp(dir=scratch)), size) as arguments:
            return measure_peak(_dc2marc(*arguments), Expected(size))

    # A warm-up run. Compiling bytecode would raise the first peak, and so hide any growth.
    peak(settings.scaled(1_000))
    small = settings.scaled(10_000)
    return [Growth(source, peak(small), peak(10 * small))]


CASES: dict[str, Case] = {
    "pages-serial": partial(many_pages, 1),
    "pages-parallel": partial(many_pages, None),
    "one-page": one_page,
    "records-serial": partial(many_records, 1),
    "records-parallel": partial(many_records, 2),
    "recode-iso2709": to_iso_2709,
    "recode-marcxml": to_marcxml,
    "urls": addresses,
    "memory-directory": partial(memory, "Directory", batches.directory),
    "memory-oai": partial(memory, "OAI-PMH", batches.repository),
    "memory-csv": partial(memory, "CSV", batches.table),
    "memory-warc": partial(memory, "WARC", batches.archive),
}


def _dc2marc(*arguments: str | Path) -> Contender:
    return Contender("dc2marc", [*DC2MARC, *arguments])


def _script(name: str, script: Path, *arguments: str | Path) -> Contender:
    return Contender(name, [sys.executable, script, *arguments])


def _page_baseline(settings: Settings, source: Path) -> Contender:
    if script := settings.baseline_script:
        return _script(script.name, script, source)
    return _script("extruct and pymarc", _BASELINES / "convert_pages.py", source)


def _marc_file(settings: Settings, scratch: Path, count: int) -> Path:
    path = scratch / "records.mrc"
    with path.open("wb") as file:
        file.writelines(settings.marc_records(count))
    return path
