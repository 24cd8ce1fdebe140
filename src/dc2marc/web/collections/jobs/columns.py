"""Finds the spreadsheets among the sources of a collection, and their columns."""

from collections.abc import Iterator
from contextlib import contextmanager
from io import BytesIO
from pathlib import Path
from typing import IO
from urllib.parse import urlsplit

from dc2marc.collection.sources import CollectionSource, read_sources
from dc2marc.dc.description import LOCAL
from dc2marc.dc.text.plain import one_line
from dc2marc.errors import InputError
from dc2marc.readers.tables.columns import Use
from dc2marc.readers.tables.preview import SampledColumn, sampled_columns
from dc2marc.sources.containers import open_file
from dc2marc.web.collections.directory import open_collection
from dc2marc.web.collections.jobs.probing import settings_and_crosswalk
from dc2marc.web.jobs import Json, fetching
from dc2marc.web.problems import ProblemError

_SUFFIXES = (".csv", ".tsv", ".tab", ".txt", ".xlsx")
_SAMPLE_CHARACTERS = 100
_OTHER_USES = {Use.COMBINED: "combined", Use.HOUSEKEEPING: "housekeeping", Use.PRIVATE: "private"}


def may_be_table(source: CollectionSource) -> bool:
    """Tell whether the source is one file, whose name is that of a spreadsheet."""
    if source.kind not in ("upload", "path", "pages") or len(source.places) > 1:
        return False
    name = urlsplit(source.places[0]).path if source.kind == "pages" else source.places[0]
    return name.lower().removesuffix(".gz").endswith(_SUFFIXES)


def read_columns(file: Path, context: fetching.FetchContext) -> Json:
    """Return the columns of all tables, each heading once, and why a table could not be read."""
    settings, crosswalk = settings_and_crosswalk(file)
    with open_collection(file) as collection:
        tables = {n: s for n, s in read_sources(collection).items() if may_be_table(s)}
    columns: dict[str, Json] = {}
    errors = []
    for number, source in tables.items():
        try:
            with _stream(file, number, source, context) as stream:
                name = source.name.partition("?")[0] if source.kind == "pages" else source.name
                opened = open_file(name, stream, crosswalk.read_rules, settings.encoding)
                for found in sampled_columns(opened):
                    columns.setdefault(found.column.name.lower(), _column_as_json(found))
        except (InputError, ProblemError) as error:
            errors.append(f"{source.name}: {error}")
        except OSError as error:
            errors.append(f"{source.name}: {error.strerror}")
    return {"columns": list(columns.values()), "tables": list(tables), "errors": errors}


@contextmanager
def _stream(
    file: Path, number: int, source: CollectionSource, context: fetching.FetchContext
) -> Iterator[IO[bytes]]:
    if source.kind == "path":
        with Path(source.places[0]).open("rb") as stream:
            yield stream
    elif source.kind == "pages":
        data = fetching.fetch(source.places[0], context).data
        yield BytesIO(data if isinstance(data, bytes) else data.encode())
    else:
        with open_collection(file) as collection:
            data = collection.value("SELECT data FROM sources WHERE number = ?", number) or b""
        yield BytesIO(data)


def _column_as_json(found: SampledColumn) -> Json:
    column, term = found.column, found.column.term
    is_mapped = term and term.origin.vocabulary == LOCAL
    return {
        "heading": one_line(column.name),
        "samples": [value[:_SAMPLE_CHARACTERS] for value in found.samples],
        # What the column means without the user's own choice is unknown once there is one.
        "meaning": None if is_mapped else term.term if term else _OTHER_USES.get(column.use, ""),
    }
