"""Read a citation in which every part has a label.

OpenURL writes `rft.jtitle=Shores&rft.volume=3`. Other software writes
`Journal: Shores ; Volume: 3`, or gives each part a value of its own, such as `volume:3`.
"""

from collections.abc import Mapping
from urllib.parse import parse_qsl

from dc2marc.dc.tables import reverse_table
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.text.spelling import key
from dc2marc.dc.values.citations import Citation, CitedIdentifiers
from dc2marc.dc.values.citations.numbering import Numbering
from dc2marc.dc.values.identifiers import bare_doi, is_valid_isbn, is_valid_issn

_PART = lazy_pattern(r"(?:^|;) ?([A-Za-z]{4,20}) ?[:=] ?([^;]+)")


def labelled_parts(text: str) -> dict[str, str]:
    """Return the parts of a citation by our names for them, if the text begins with a label."""
    if "ctx_ver=Z39.88" in text:
        pairs = [(label.removeprefix("rft."), value) for label, value in parse_qsl(text)]
    else:
        pairs = _PART.findall(text) if _PART.match(text) else []
    names = reverse_table("citations", "labels") if pairs else {}
    return {
        names[key(label)]: value.strip() for label, value in reversed(pairs) if key(label) in names
    }


def from_parts(parts: Mapping[str, str]) -> tuple[Citation, CitedIdentifiers]:
    """Return what the results of `labelled_parts` say, without any invalid ISSN or ISBN."""
    ends = dict.fromkeys(filter(None, (parts.get("firstPage"), parts.get("lastPage"))))
    numbers = {name: parts[name] for name in Numbering._fields if name in parts}
    numbering = Numbering(**{"pages": "-".join(ends)} | numbers)
    issn, isbn = parts.get("issn", ""), parts.get("isbn", "")
    identifiers = CitedIdentifiers(
        "",
        bare_doi(parts.get("doi", "")),
        issn if issn and is_valid_issn(issn) else "",
        isbn if isbn and is_valid_isbn(isbn) else "",
    )
    return Citation(parts.get("name", ""), numbering, is_explicit=True), identifiers
