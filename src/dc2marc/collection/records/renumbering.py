"""Keep a cataloguer's work on a record of a file when that record gets a new identity.

A row without a Handle or DOI is known by its content. So an edited cell, or a column that is given
a meaning, withdraws its record and adds another.
"""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from dc2marc.collection.file import Collection
from dc2marc.collection.records.current import read_mapping, refresh
from dc2marc.collection.records.versions import read_version
from dc2marc.collection.settings import read_settings
from dc2marc.dc.text.spelling import key
from dc2marc.marc.brief import BriefRecord, brief_record

_LEAVING = """
    FROM pending JOIN records USING (identity)
    WHERE NOT is_withdrawn AND identity NOT IN (SELECT identity FROM inputs)
"""
_ARRIVING = """
    FROM pending LEFT JOIN records USING (identity)
    WHERE is_withdrawn IS NOT 0 AND identity IN (SELECT identity FROM inputs)
"""


_TURNOVER = "turnover"  # the property that holds the identities that leave, and those that arrive


class _FileRecord(NamedTuple):
    number: int
    name: str  # such as "gifts.csv, row 2"
    brief: BriefRecord  # without any correction


def note_turnover(collection: Collection) -> None:
    """Note what the next mapping withdraws and adds, if a cataloguer's work could be lost by it.

    The note is stored, so that a later mapping can act on it if this one is stopped.
    """
    if collection.value(f"SELECT 1 {_LEAVING} AND (is_corrected OR is_left_out)"):
        earlier: list[list[str]] = collection.property(_TURNOVER) or [[], []]
        found = (collection.execute(f"SELECT identity {rest}") for rest in (_LEAVING, _ARRIVING))
        both = zip(earlier, ([identity for (identity,) in rows] for rows in found), strict=True)
        collection.set_property(_TURNOVER, [list(dict.fromkeys(old + new)) for old, new in both])


def carry_corrections(collection: Collection) -> None:
    """Move corrections from each withdrawn record to the new one that is surely the same work."""
    if not (turnover := collection.property(_TURNOVER)):
        return
    leaving = _by_file_and_title(collection, turnover[0], is_withdrawn=True)
    arriving = _by_file_and_title(collection, turnover[1], is_withdrawn=False)
    for title in leaving.keys() & arriving.keys():
        for old, new in _pairs(leaving[title], arriving[title]):
            _move_work(collection, old.number, new.number)
    with collection.writing():
        if not collection.value("SELECT 1 FROM pending"):
            collection.set_property(_TURNOVER, None)


def _by_file_and_title(
    collection: Collection, identities: list[str], *, is_withdrawn: bool
) -> dict[tuple[str, str], list[_FileRecord]]:
    groups = defaultdict(list)
    query = "SELECT number FROM records WHERE identity = ? AND is_withdrawn = ?"
    for identity in identities:
        with collection.reading():
            if not (number := collection.value(query, identity, is_withdrawn)):
                continue
            version, notes = read_mapping(collection, number)
            brief = brief_record(read_version(collection, version))
        if file := notes.source.rpartition(", ")[0]:
            main_title = key(brief.title.partition(" : ")[0])
            groups[file, main_title].append(_FileRecord(number, notes.source, brief))
    return groups


def _pairs(
    leaving: list[_FileRecord], arriving: list[_FileRecord]
) -> Iterator[tuple[_FileRecord, _FileRecord]]:
    """Pair records of one title. Several are paired only if they all have kept their places."""
    before, after = (sorted(side, key=lambda found: found.name) for side in (leaving, arriving))
    if len(before) == len(after) == 1 or [r.name for r in before] == [r.name for r in after]:
        pairs = zip(before, after, strict=True)
        yield from ((old, new) for old, new in pairs if _agree(old.brief, new.brief))


def _agree(old: BriefRecord, new: BriefRecord) -> bool:
    """Tell whether the two have something in common in each fact that both of them state."""
    facts = zip(_facts(old), _facts(new), strict=True)
    return all(one & other for one, other in facts if one and other)


def _facts(brief: BriefRecord) -> Iterator[set[str]]:
    subtitle = key(brief.title.partition(" : ")[2])
    for values in ([subtitle], [brief.year], brief.authors, brief.links, brief.dois, brief.isbns):
        yield set(filter(None, values))


def _move_work(collection: Collection, old: int, new: int) -> None:
    with collection.writing():
        collection.execute("UPDATE corrections SET record = ? WHERE record = ?", (new, old))
        is_left_out = collection.value("SELECT is_left_out FROM records WHERE number = ?", old)
        if is_left_out and not read_mapping(collection, old)[1].is_skipped:
            statement = "UPDATE records SET is_left_out = (number = ?) WHERE number IN (?, ?)"
            collection.execute(statement, (new, new, old))
        settings = read_settings(collection)
        refresh(collection, settings, old)
        refresh(collection, settings, new)
