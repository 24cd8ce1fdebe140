"""Find the item's standard identifiers wherever they stand, and set aside the local ones.

This comes after `identifiers.read_identifiers`, whose results decide the control number and so
cannot change.
"""

import re
from collections.abc import Iterator

from dc2marc.dc.description import Statement
from dc2marc.dc.interpret.links.levels import Level, level_of
from dc2marc.dc.interpret.links.series import report_number
from dc2marc.dc.interpret.worksheet import Worksheet
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.text.spelling import key
from dc2marc.dc.values import identifiers
from dc2marc.dc.values.identifiers import bare_doi, bare_handle, bare_isbn, bare_issn
from dc2marc.dc.vocabulary import CITATION

_TERMS = (
    "identifier",
    "source",
    "relation",
    "relation.isPartOf",
    "relation.isVersionOf",
    CITATION,
)
_MAX_CHARACTERS = 300
_OPENAIRE = lazy_pattern(
    r"info:eu-repo/semantics/(?P<relation>altIdentifier|reference|dataset)"
    r"/(?P<scheme>\w+)/ ?(?P<value>.+)"
)
_LABELLED = lazy_pattern(
    r"(?:info:)?(?:pmid|pubmed(?: ?id)?)[:/ ] ?(?P<PMID>[0-9]{1,9})"
    r"|(?:(?:info:)?pmcid[:/ ] ?)?(?P<PMCID>PMC[0-9]{4,9})"
    r"|(?:info:)?arxiv[:/ ] ?(?P<arXiv>[0-9]{4}\.[0-9]{4,5}|[a-z.-]+/[0-9]{7})(?:v[0-9]+)?"
    r"|(?:doi:? ?/*|https?://(?:dx\.)?doi\.org\.?/+(?:doi:)?){1,3}"
    r"(?P<DOI>10\.[0-9]{4,9}/\S+)(?: <[^<>]*>)?",
    re.I,
)
_LABEL_AT_END = lazy_pattern(r"^(\S+) \((doi|pmid)\)$", re.I)
# "ISSN (print): 0000-006X", "0000-006X (Online); 0000-0078", "ISBN: 978-0-00-000000-2 pbk"
_NUMBER = lazy_pattern(r"[0-9]{4}-[0-9]{3}[0-9X](?![\w-])|[0-9][0-9-]{8,15}[0-9X]\b", re.I)
_NUMBER_WORDS = lazy_pattern(
    r"(?:\([^\W\d]+\)|[\W_]|[ep]?-?is[sb]n(?:-?(?:1[03]|l|e))?|print(?:ed)?|online|electronic|pbk|hbk|pdf|and)*+",
    re.I,
)
_STANDARD_SCHEMES = frozenset(
    {"url", "doi", "handle", "isbn", "issn", "pmid", "pmcid", "arxiv", "sici"}
    | {"ean", "upc", "isan", "ismn", "isrc", "istc", "iswc"}
)
_PUBLIC_NAME = lazy_pattern(r"urn:(?!uuid:)|ark:|info:(?!eu-repo|fedora)", re.I)
_BARE_FORMS = {"DOI": bare_doi, "Handle": bare_handle, "ISBN": bare_isbn, "ISSN": bare_issn}


def find_standard_numbers(sheet: Worksheet) -> None:
    """Recognise the identifiers that have a label, a namespace or a neighbour in their value."""
    sheet.rewrite(
        [
            s
            for s in sheet.by_terms(_TERMS)
            if (s.scheme in ("", "URI", "URN") or "doi.org" in s.value) and s.scheme != "DOI"
            if len(s.value) <= _MAX_CHARACTERS
        ],
        _read_number,
    )


def add_doi(sheet: Worksheet, source: Statement, doi: str) -> None:
    """Give the item the DOI that stood in `source`, unless it has one."""
    if doi and not _own_dois(sheet):
        sheet.add(Statement("identifier", doi, scheme="DOI", origin=source.origin, derived=True))


def claim_related_numbers(sheet: Worksheet) -> None:
    """Take the only DOI or PMID among an article's sources and relations as its own."""
    terms = "relation", "source", "relation.isVersionOf"
    related = [s for s in sheet.by_terms(terms) if s.scheme in ("DOI", "PMID")]
    if not related or _own_dois(sheet):
        return
    # EPrints gives the DOI of any item as a relation. OJS gives that of the issue as a source.
    habits = sheet.platform.habits
    is_part = level_of(sheet) is Level.PART or bool(sheet.by_term("host.title"))
    if not (is_part or "relation-is-landing-page" in habits) or "source-is-host" in habits:
        return
    for scheme in ("DOI", "PMID"):
        found = [s for s in related if s.scheme == scheme]
        if len({number_key(s) for s in found}) == 1:
            sheet.rewrite(found[:1], lambda s: [_as_own(s)])


def sort_identifiers(sheet: Worksheet) -> None:
    """Keep each standard identifier once, and set aside those that have a meaning only locally."""
    seen = set()

    def sort(s: Statement) -> Iterator[Statement]:
        if not _is_standard(s):
            if number := report_number(sheet, s):
                yield s.replace(value=number, refinement="reportNumber", scheme="")
            else:
                sheet.note_junk(s, "a local number or name, not a standard identifier")
        elif s.scheme != "URL" and number_key(s) in seen:
            sheet.note_left_out(s, "said before", is_loss=False)
        else:
            seen.add(number_key(s))
            yield s

    # Where two say the same, the one from Dublin Core is kept.
    sheet.rewrite(sheet.ranked("identifier"), sort)


def number_key(statement: Statement) -> tuple[str, str]:
    """Return a key that is equal for all ways of writing the same identifier."""
    bare = _BARE_FORMS.get(statement.scheme)
    return statement.scheme, (bare(statement.value) if bare else statement.value).lower()


def _as_own(s: Statement) -> Statement:
    guess = f"the only {s.scheme} that the record gives"
    return s.replace(element="identifier", refinement="", guess=guess)


def _own_dois(sheet: Worksheet) -> list[Statement]:
    return [s for s in sheet.by_term("identifier") if s.scheme == "DOI"]


def _is_standard(s: Statement) -> bool:
    return key(s.scheme) in _STANDARD_SCHEMES or bool(s.scheme and _PUBLIC_NAME.match(s.value))


def _read_number(statement: Statement) -> list[Statement]:
    if statement.value.startswith("urn:urn:"):  # DataCite puts the scheme before every identifier
        return [statement.with_value(statement.value.removeprefix("urn:"))]
    if statement.value.startswith("info:eu-repo/"):
        return [_read_openaire(statement)]
    label_first = _LABEL_AT_END.sub(lambda m: f"{m[2]}:{m[1]}", statement.value)
    if (found := _LABELLED.fullmatch(label_first)) and found.lastgroup:
        refinement = "" if statement.term == CITATION else statement.refinement
        scheme = found.lastgroup
        return [statement.replace(value=found[scheme], scheme=scheme, refinement=refinement)]
    numbers = _NUMBER.findall(statement.value)
    if not numbers or not _NUMBER_WORDS.fullmatch(_NUMBER.sub("", statement.value)):
        return [statement]
    label = "ISBN" if "isbn" in statement.value.lower() else ""
    schemes = [identifiers.recognise(number, label) for number in numbers]
    if not all(map(_is_valid, numbers, schemes)):
        return [statement]
    if statement.term == CITATION:
        statement = statement.replace(refinement="")
    pairs = zip(numbers, schemes, strict=True)
    return [statement.replace(value=number, scheme=scheme) for number, scheme in pairs]


def _read_openaire(statement: Statement) -> Statement:
    """Read `info:eu-repo/semantics/altIdentifier/doi/10.5555/1` and the like."""
    found = _OPENAIRE.fullmatch(statement.value)
    if not found:
        return statement
    name, value = found["scheme"].lower(), found["value"]
    declared = "ISSN" if name.endswith("issn") else {"isbn": "ISBN", "hdl": "Handle"}.get(name, "")
    scheme = identifiers.recognise(value, declared)
    if labelled := None if scheme else _LABELLED.fullmatch(f"{name}:{value}"):
        scheme = labelled.lastgroup or ""
        value = labelled[scheme]
    if not scheme or (scheme in ("ISBN", "ISSN") and not _is_valid(value, scheme)):
        return statement
    statement = statement.replace(value=value, scheme=scheme)
    if found["relation"] == "altIdentifier" and scheme != "URL":
        return statement.replace(element="identifier", refinement="")
    is_cited = found["relation"] != "altIdentifier" and scheme != "ISSN"
    return statement.replace(element="relation", refinement="references") if is_cited else statement


def _is_valid(number: str, scheme: str) -> bool:
    if scheme == "ISBN":
        return identifiers.is_valid_isbn(number)
    return scheme == "ISSN" and identifiers.is_valid_issn(number)
