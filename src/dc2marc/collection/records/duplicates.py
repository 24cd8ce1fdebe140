"""Find the records of a collection that are likely to describe the same resource.

Only the later of two records is marked, so that a new arrival never holds back an older record.
"""

from collections.abc import Iterator

from dc2marc.collection.file import Collection
from dc2marc.collection.records.reasons import Reason
from dc2marc.dc.text.spelling import key, words
from dc2marc.dc.values.addresses import address_key
from dc2marc.marc.brief import BriefRecord

_FEWEST_TITLE_WORDS = 3  # many works are called "Editorial" or "Annual report"
_WORK = "title, author and year"


def match_keys(brief: BriefRecord) -> set[str]:
    """Return the keys that a duplicate would share. Each starts with its name and a colon."""
    keys = {f"DOI:{doi}" for doi in brief.dois} | {f"ISBN:{isbn}" for isbn in brief.isbns}
    keys |= {f"link:{_link_key(link)}" for link in brief.links}
    if brief.authors and brief.year and len(words(brief.title)) >= _FEWEST_TITLE_WORDS:
        keys.add(f"{_WORK}:{key(brief.title)} {key(brief.authors[0])} {brief.year}")
    return keys


def _link_key(link: str) -> str:
    try:
        return address_key(link)
    except ValueError:  # a cataloguer may have typed anything
        return link


def set_match_keys(collection: Collection, number: int, keys: set[str]) -> set[int]:
    """Store a record's keys. Return the other records whose reasons may have changed by that."""
    query = "SELECT key FROM match_keys WHERE record = ?"
    old = {found for (found,) in collection.execute(query, [number])}
    affected: set[int] = set()
    for changed in old ^ keys:
        if not _first_with(collection, changed, before=number):
            query = "SELECT record FROM match_keys WHERE key = ? AND record > ?"
            affected.update(other for (other,) in collection.execute(query, (changed, number)))
        if changed in keys:
            collection.execute("INSERT INTO match_keys VALUES (?, ?)", (changed, number))
        else:
            statement = "DELETE FROM match_keys WHERE key = ? AND record = ?"
            collection.execute(statement, (changed, number))
    return affected


def duplicate_reasons(collection: Collection, number: int, keys: set[str]) -> Iterator[Reason]:
    """Yield a reason for each earlier record with one of these keys, and for each unused input."""
    shared: dict[int, dict[str, None]] = {}
    for own in sorted(keys):
        if first := _first_with(collection, own, before=number):
            shared.setdefault(first, {})[own.partition(":")[0]] = None
    for other, names in shared.items():
        found = collection.value("SELECT control_number FROM records WHERE number = ?", other)
        yield Reason("duplicate", f"the record {found} has the same {', and '.join(names)}")
    query = """
        SELECT name, digest FROM inputs JOIN resources USING (identity, slot)
        WHERE identity = (SELECT identity FROM records WHERE number = ?) ORDER BY inputs.rowid
    """
    inputs = collection.execute(query, [number]).fetchall()
    for name, digest in inputs[1:]:
        if digest != inputs[0][1]:
            text = f"{name} describes the same resource differently, and is not used"
            yield Reason("duplicate", text)


def earlier_duplicates(collection: Collection, number: int) -> list[int]:
    """Return the numbers of the records that this record's reasons name as likely duplicates."""
    keys = collection.execute("SELECT key FROM match_keys WHERE record = ?", [number]).fetchall()
    return sorted({n for (own,) in keys if (n := _first_with(collection, own, before=number))})


def _first_with(collection: Collection, match_key: str, *, before: int) -> int | None:
    query = "SELECT min(record) FROM match_keys WHERE key = ? AND record < ?"
    first: int | None = collection.value(query, match_key, before)
    return first
