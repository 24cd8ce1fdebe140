"""Tell a user what a repository offers: its formats, its sets, and how it reports deletions."""

from collections.abc import Iterator, Mapping
from difflib import get_close_matches

from dc2marc.dc.text.plain import one_line
from dc2marc.readers.registry import richness
from dc2marc.sources.harvest.oai_client import Awaited, OaiClient, T
from dc2marc.sources.harvest.oai_formats import BEST, best_prefix

_SETS_SUGGESTED = 3
_WIDEST_COLUMN = 40
_DELETIONS = {
    "persistent": "are reported",
    "transient": "may not all be reported",
    "no": "are not reported",
}


def overview(client: OaiClient) -> Iterator[str]:
    """Yield the lines that --list prints."""
    identity = wait_for(client.identify()).answer
    name = one_line(identity.child_text("repositoryName"))
    yield f"{name} ({client.name})" if name else client.name
    if policy := _DELETIONS.get(identity.child_text("deletedRecord").lower()):
        yield f"Deletions {policy}."
    yield from _table("Formats, for --oai-prefix", _marked(wait_for(client.formats())))
    yield from _table("Sets, for --oai-set", wait_for(client.sets()))


def why_no_such_set(wanted: str, sets: Mapping[str, str]) -> str:
    """Return a message that names the nearest sets, or "" if the repository has this set."""
    # A set exists if a set below it does (section 2.6).
    if any(spec == wanted or spec.startswith(f"{wanted}:") for spec in sets):
        return ""
    if not sets:
        return f"there is no set {wanted!r}, because this repository lists no sets"
    # People also type a set's name, or only the end of its setSpec.
    spellings = {text.casefold(): spec for spec, name in sets.items() for text in (name, spec)}
    typed = wanted.casefold()
    close = get_close_matches(typed, spellings, _SETS_SUGGESTED * 2)
    partial = sorted((text for text in spellings if typed in text), key=len)
    specs = list(dict.fromkeys(spellings[text] for text in (*partial, *close)))[:_SETS_SUGGESTED]
    nearest = ", ".join(f"{spec} ({sets[spec]})" if sets[spec] else spec for spec in specs)
    suggestion = f"; the nearest: {nearest}" if nearest else ""
    return f"the repository has no set {wanted!r}{suggestion}; --list shows all sets"


def _marked(formats: Mapping[str, str]) -> dict[str, str]:
    """Put before each format's namespace whether we read the format, and whether it is the best."""
    best = best_prefix(formats)
    marks = {
        prefix: BEST if prefix == best else "read" if richness(prefix, namespace) else "not read"
        for prefix, namespace in formats.items()
    }
    width = max(map(len, marks.values()), default=0)
    return {prefix: f"{mark:{width}}  {formats[prefix]}" for prefix, mark in marks.items()}


def _table(heading: str, rows: Mapping[str, str]) -> Iterator[str]:
    yield ""
    yield f"{heading}:" if rows else f"{heading}: none"
    width = min(max(map(len, rows), default=0), _WIDEST_COLUMN)
    yield from (f"  {key:{width}}  {text}".rstrip() for key, text in rows.items())


def wait_for(request: Awaited[T]) -> T:
    """Return the answer to a request, for a caller that has nothing else to do meanwhile."""
    try:
        while True:
            next(request)
    except StopIteration as end:
        answer: T = end.value
        return answer
