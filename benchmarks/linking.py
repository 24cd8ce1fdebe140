"""Measure how well and how fast headings are linked.

    python -m benchmarks.linking DATA [--only persons,keywords,...] [--harvest FOLDER]

DATA has the folders `vocab` (tables of ids and labels), `bench` (questions with their answers) and
`authorities` (MARC). docs/authorities.md says where they come from. Each question goes through the
whole pipeline. The columns that hold the answers are read only to score the result.
"""

import argparse
import csv
import gzip
import os
import random
import subprocess
import time
import zlib
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from typing import NamedTuple

from benchmarks.processes import DC2MARC, environment
from dc2marc.crosswalk.crosswalk import Crosswalk
from dc2marc.dc.description import AuthorityLink, Description, Origin, Statement
from dc2marc.enrich.authorities.vocabularies import identify_in
from dc2marc.pipeline.conversion import Pipeline
from dc2marc.pipeline.result import Conversion
from dc2marc.readers.input import loaded_input

Row = dict[str, str]

HALVES = ("development", "held out")
TIMED_RUNS = 5
NAME_COUNTS = (500_000, 5_000_000)


class Cost(NamedTuple):
    """What one run of the command took."""

    wall: float
    cpu: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.wall:.1f} s wall, {self.cpu:.1f} s CPU, {self.megabytes:.0f} MB"


def run_command(*arguments: str | Path) -> Cost:
    """Run dc2marc. Status 1 is accepted, because real files have some bad lines."""
    start = time.perf_counter()
    quiet = subprocess.DEVNULL
    process = subprocess.Popen([*DC2MARC, *arguments], env=environment(), stderr=quiet)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    output = Path(arguments[2] if arguments[0] == "authorities" else arguments[-1])
    if process.returncode > 1 or not output.exists():
        raise SystemExit(f"this run failed: dc2marc {' '.join(map(str, arguments))}")
    # Linux counts the peak of memory in kibibytes.
    cpu, megabytes = usage.ru_utime + usage.ru_stime, usage.ru_maxrss * 1024 / 1e6
    return Cost(time.perf_counter() - start, cpu, megabytes)


def rows_of(path: Path) -> list[Row]:
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file, delimiter="\t"))


def half_of(row: Row) -> str:
    """Split by the question, so that the same name is never in both halves."""
    return HALVES[zlib.crc32(row["input"].encode()) % 2]


def converter(index: Path) -> Callable[[Iterable[tuple[str, ...]]], Conversion]:
    """Return a function that converts statements, each given as element, value and scheme."""
    pipeline = Pipeline(Crosswalk("rda")).with_authorities(index)

    def convert(stated: Iterable[tuple[str, ...]]) -> Conversion:
        statements = tuple(
            Statement(
                element, value, scheme="".join(scheme), origin=Origin("dc", element, value, n)
            )
            for n, (element, value, *scheme) in enumerate(stated)
            if value
        )
        conversion = pipeline.convert(loaded_input("", Description(statements, is_record=True)))
        if conversion.result.status != "converted":
            raise SystemExit(f"{statements}: {conversion.result.error}")
        return conversion

    return convert


def links_of(conversion: Conversion, place: int) -> list[AuthorityLink]:
    """Return the links with an identifier that were made for the statement at this place."""
    statements = (s for s in conversion.description.statements if s.origin.place == place)
    return [s.authority for s in statements if s.authority and s.authority.id]


def score(title: str, answers: Iterable[tuple[Row, str, list[AuthorityLink]]], show: bool) -> None:
    """Print precision and recall. Each answer is a row, the expected id, and the links made."""
    counts = {half: Counter[str]() for half in (*HALVES, "whole")}
    for row, expected, links in answers:
        right = sum(link.id == expected for link in links)
        for half in (half_of(row), "whole"):
            counts[half].update(rows=1, answers=bool(expected), links=len(links), right=right)
        if show and right < len(links) and half_of(row) == HALVES[0]:
            print(f"  wrong: {row['input']} -> {links[0]}, not {row.get('label') or expected}")
    for half, count in counts.items():
        precision = f"{count['right'] / count['links']:.2%}" if count["links"] else "undefined"
        print(
            f"{title}, {half}: {count['rows']:,} rows, {count['right']:,} of {count['links']:,} "
            f"links right, precision {precision}, recall {count['right'] / count['answers']:.1%} "
            f"of {count['answers']:,}"
        )


def persons(data: Path, work: Path, options: argparse.Namespace) -> None:
    rows = rows_of(data / "bench/persons.tsv")
    pool, fast = data / "bench/persons-pool.tsv.gz", data / "vocab/fast-personal-subset.tsv.gz"
    for title, file, column, vocabulary in (
        ("persons, pool", pool, "expected_pool", "naf"),
        ("persons, FAST", fast, "expected_fast", "fast"),
    ):
        run_command("authorities", "add", index := work / f"{vocabulary}.authorities", file)
        convert, answers, offered = converter(index), [], 0
        for row in (row for row in rows if row[column] != "unsure"):
            conversion = convert(
                [
                    ("creator", row["input"]),
                    *(("creator", name) for name in row["coauthors"].split(" | ")),
                    ("title", row["title"]),
                    ("date", row["year"]),
                    ("publisher", row["publisher"]),
                ]
            )
            expected = "" if row[column] == "none" else identify_in(vocabulary, row[column]).id
            answers.append((row, expected, links_of(conversion, 0)))
            offered += any(c.id == expected for c in conversion.result.candidates)
        score(title, answers, options.show_errors)
        print(f"{title}: the right person is among the candidates in {offered:,} more rows")


def lcsh_index(data: Path, work: Path) -> Path:
    if not (index := work / "lcsh.authorities").exists():
        cost = run_command("authorities", "add", index, data / "vocab/lcsh.tsv.gz")
        print(f"indexing LCSH: {cost}")
    return index


def as_ntriples(table: Path) -> Iterator[str]:
    """Yield LCSH's labels as SKOS in the layout of LC's bulk file, with 19 triples to a record."""
    skos, changes = (
        "http://www.w3.org/2004/02/skos/core#",
        "http://purl.org/vocab/changeset/schema#",
    )
    with gzip.open(table, "rt", encoding="utf-8") as file:
        for number, row in enumerate(csv.DictReader(file, delimiter="\t")):
            path, label = f"/authorities/subjects/{row['id']}", row["label"].replace('"', "'")
            uri = f"<http://id.loc.gov{path}>"
            yield f'# BEGIN {path}\n{uri} <{skos}prefLabel> "{label}"@en .\n'
            yield f'{uri} <{skos}altLabel> "Other {label}"@en .\n'
            for relation in ("inScheme", "broader", "related"):
                yield f"{uri} <{skos}{relation}> <http://id.loc.gov/authorities/subjects> .\n"
            for note in (f"_:n{number:032}b1", f"_:n{number:032}b2"):
                yield f"{uri} <{skos}changeNote> {note} .\n"
                yield f"{note} <http://www.w3.org/1999/02/22-rdf-syntax-ns#type> <{changes}Set> .\n"
                yield "".join(f'{note} <{changes}fact{n}> "1986-02-11" .\n' for n in range(5))
            yield f"# END {path}\n"


def indexing(data: Path, work: Path, _options: argparse.Namespace) -> None:
    lcsh_index(data, work)
    with gzip.open(triples := work / "lcsh.nt.gz", "wt", compresslevel=1, encoding="utf-8") as file:
        file.writelines(as_ntriples(data / "vocab/lcsh.tsv.gz"))
    cost = run_command("authorities", "add", work / "triples.authorities", triples)
    print(f"indexing LCSH as N-Triples: {cost}")


def keywords(data: Path, work: Path, options: argparse.Namespace) -> None:
    convert = converter(lcsh_index(data, work))
    answers = (
        (
            row,
            identify_in("lcsh", row["expected"]).id,
            links_of(
                convert([("subject", row["input"]), ("title", "Untold"), ("language", "en")]), 0
            ),
        )
        for row in rows_of(data / "bench/keywords.tsv")
    )
    score("keywords", answers, options.show_errors)


def headings(data: Path, work: Path, options: argparse.Namespace) -> None:
    convert, answers, tags = converter(lcsh_index(data, work)), [], Counter[str]()
    for row in rows_of(data / "bench/lcsh-headings.tsv"):
        if row["status"] != "same":
            continue
        conversion = convert([("subject", row["input"], "LCSH"), ("title", "Untold")])
        links = links_of(conversion, 0)
        answers.append((row, identify_in("lcsh", row["cataloguer_id"]).id, links))
        is_right = bool(conversion.result.record.get_fields(row["tag"]))
        tags.update({half_of(row): bool(links), f"right, {half_of(row)}": bool(links) and is_right})
        if options.show_errors and not (links and is_right) and half_of(row) == HALVES[0]:
            print(f"  {'tag' if links else 'no link'}: {row['tag']} {row['input']}")
    score("LCSH headings", answers, options.show_errors)
    for half in HALVES:
        right = tags[f"right, {half}"]
        print(f"LCSH headings, {half}: the cataloguer's tag in {right:,} of {tags[half]:,} links")


def invented_names(count: int) -> Iterator[str]:
    """Yield the lines of a table of persons, each with dates, a variant and a citation."""
    chooser = random.Random(1)
    syllables = [start + vowel for start in "bdfghklmnprstvz" for vowel in "aeiou"]

    def word(length: int) -> str:
        return "".join(chooser.choices(syllables, k=length)).title()

    yield "id\tlabel\tkind\tvariants\tcitations\n"
    for number in range(count):
        surname, forename, born = word(3), word(2), chooser.randrange(1700, 2000)
        citation = f"{word(4)} of the {word(3)} {word(2)}, {born + 30}"
        label, variant = f"{surname}, {forename}, {born}-", f"{surname}, {forename[0]}."
        yield f"no{number:010}\t{label}\tperson\t{variant}\t{citation}\n"


def memory(_data: Path, work: Path, _options: argparse.Namespace) -> None:
    for count in NAME_COUNTS:
        table, index = work / "names.tsv.gz", work / "names.authorities"
        with gzip.open(table, "wt", compresslevel=1, encoding="utf-8") as file:
            file.writelines(invented_names(count))
        cost = run_command("authorities", "add", index, table)
        print(
            f"indexing {count:,} names: {cost}; the index has {index.stat().st_size / 1e6:.0f} MB"
        )
        index.unlink()


def added_time(data: Path, work: Path, options: argparse.Namespace) -> None:
    """Convert real inputs with and without linking, in turns, so that both meet the same load."""
    index = work / "all.authorities"
    files = [*sorted((data / "vocab").iterdir()), data / "authorities/lcnaf.mrc.gz"]
    run_command("authorities", "add", index, *files)
    for folder in options.harvest:
        common = ["convert", folder, "-c", "rda", "--jobs", "1", "-o", work / "out.mrc"]
        linking = [*common[:2], "--authorities", index, *common[2:]]
        pairs = [(run_command(*common), run_command(*linking)) for _ in range(TIMED_RUNS)]
        for clock in ("cpu", "wall"):
            plain, linked = (median(getattr(pair[n], clock) for pair in pairs) for n in (0, 1))
            print(
                f"{folder.name}, median {clock} time: {plain:.2f} s plain, {linked:.2f} s linked, "
                f"{linked / plain - 1:+.0%}"
            )


# A process starts with its parent's memory, so the parts that measure memory come first.
PARTS = {
    part.__name__: part for part in (added_time, memory, indexing, persons, keywords, headings)
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("data", type=Path)
    parser.add_argument("--only", default=",".join(PARTS), help="a list of these: %(default)s")
    parser.add_argument("--harvest", type=Path, action="append", default=[], help="inputs to time")
    parser.add_argument("--show-errors", action="store_true", help="of the development half")
    options = parser.parse_args()
    with TemporaryDirectory() as work:
        for name in options.only.split(","):
            PARTS[name](options.data, Path(work), options)


if __name__ == "__main__":
    main()
