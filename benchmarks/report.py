"""Format the results as Markdown. It is all ASCII, so that it prints in any encoding."""

from collections.abc import Iterable, Sequence
from statistics import median

from benchmarks import machine
from benchmarks.cases import Finding
from benchmarks.inputs.marc import records_in
from benchmarks.inputs.pages import pages_in
from benchmarks.inputs.records import oai_records_in
from benchmarks.memory import Growth
from benchmarks.settings import Settings
from benchmarks.timing import Comparison


def markdown(findings: Sequence[Finding], settings: Settings) -> str:
    blocks = []
    if comparisons := [finding for finding in findings if isinstance(finding, Comparison)]:
        blocks += [_speed_table(comparisons), _speed_legend(settings)]
    if growths := [finding for finding in findings if isinstance(finding, Growth)]:
        blocks.append(_memory_table(growths))
    return "\n\n".join([*blocks, _circumstances()])


def _speed_table(comparisons: Sequence[Comparison]) -> str:
    return _table(
        ["Work", "Against", "Runs", "Its seconds", "dc2marc's seconds", "Times as fast"],
        (
            [
                comparison.work,
                comparison.rival,
                str(len(comparison.our_seconds)),
                _median_and_range(comparison.rival_seconds),
                _median_and_range(comparison.our_seconds),
                f"**{comparison.times_as_fast:.2f}**",
            ]
            for comparison in comparisons
        ),
    )


def _speed_legend(settings: Settings) -> str:
    pages = harvested = records = "generated"
    if settings.page_directory:
        pages = f"copies of {len(pages_in(settings.page_directory)):,} given ones"
    if settings.response_directory:
        harvested = f"copies of {len(oai_records_in(settings.response_directory)):,} given ones"
    if settings.marc_file:
        records = f"copies of {len(records_in(settings.marc_file)):,} given ones"
    return (
        "Seconds are the median, with the fastest and the slowest run.\n"
        f"Pages: {pages}. OAI-PMH records: {harvested}. MARC records: {records}."
    )


def _memory_table(growths: Sequence[Growth]) -> str:
    small, large = (f"{peak.records:,}" for peak in (growths[0].small, growths[0].large))
    return _table(
        [
            "Source",
            f"Largest process, {small} records",
            f"{large} records",
            "Growth",
            f"All processes, {small} records",
            f"{large} records",
        ],
        (
            [
                growth.source,
                _megabytes(growth.small.largest_process),
                _megabytes(growth.large.largest_process),
                f"**{growth.rate:+.1%}**",
                _megabytes(growth.small.all_processes),
                _megabytes(growth.large.all_processes),
            ]
            for growth in growths
        ),
    )


def _circumstances() -> str:
    software = machine.software("lxml", "extruct", "pymarc")
    if yaz := machine.yaz_version():
        software += f", YAZ {yaz}"
    return f"{machine.hardware()}.\n{software}."


def _table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    heading, *lines = (f"| {' | '.join(cells)} |" for cells in (headings, *rows))
    return "\n".join([heading, "|---" * len(headings) + "|", *lines])


def _median_and_range(seconds: Sequence[float]) -> str:
    places = 3 if median(seconds) < 1 else 2
    return f"{median(seconds):.{places}f} ({min(seconds):.{places}f}-{max(seconds):.{places}f})"


def _megabytes(size: int) -> str:
    return f"{size / 1e6:.1f} MB"
