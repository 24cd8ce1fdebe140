"""The command-line options, which apply to every case."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from benchmarks.inputs.marc import copied_records, invented_records
from benchmarks.inputs.pages import copied_pages, invented_pages
from benchmarks.inputs.records import copied_oai_records, invented_oai_records


@dataclass(frozen=True)
class Settings:
    scale: float
    rounds: int | None
    page_directory: Path | None
    marc_file: Path | None
    baseline_script: Path | None
    response_directory: Path | None
    other_checkout: Path | None

    def scaled(self, size: int) -> int:
        return max(1, round(size * self.scale))

    def pages(self, count: int) -> Iterator[bytes]:
        directory = self.page_directory
        return islice(copied_pages(directory) if directory else invented_pages(), count)

    def oai_records(self, count: int) -> Iterator[str]:
        directory = self.response_directory
        return islice(copied_oai_records(directory) if directory else invented_oai_records(), count)

    def marc_records(self, count: int) -> Iterator[bytes]:
        file = self.marc_file
        return islice(copied_records(file) if file else invented_records(), count)
