"""The elements, refinements and schemes of Dublin Core, and their spellings since 1995."""

import re
from collections.abc import Iterable

from dc2marc.dc.description import Kind, Statement
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.text.spelling import by_spelling, is_one_typo_from, key
from dc2marc.dc.values.relators import relator_term

NAMING = ("creator", "contributor")
AGENTS = (*NAMING, "publisher")
SUMMARIES = ("description", "description.abstract")
CITATION = "identifier.bibliographicCitation"
GENRE_SCHEMES = ("AAT", "FAST", "LCGFT", "TGM")
# These only help to judge other values, and reach no rule.
HINTS = ("site", "heading", "generator", "paragraph")
CONTACTS = ("address", "affiliation", "email", "fax", "homepage", "phone")
DCMI_TYPES = (
    *("Collection", "Dataset", "Event", "Image", "InteractiveResource", "MovingImage"),
    *("PhysicalObject", "Service", "Software", "Sound", "StillImage", "Text"),
)

# Each element, with the refinements that are also DCMI terms in their own right.
_DCMI = {
    "title": "alternative",
    "creator": "",
    "contributor": "",
    "publisher": "",
    "subject": "",
    "description": "abstract tableOfContents",
    "date": "available created dateAccepted dateCopyrighted dateSubmitted issued modified valid",
    "type": "",
    "format": "extent medium",
    "identifier": "bibliographicCitation",
    "source": "",
    "language": "",
    "relation": "conformsTo hasFormat hasPart hasVersion isBasedOn isFormatOf isPartOf "
    "isReferencedBy isReplacedBy isRequiredBy isVersionOf references replaces requires",
    "coverage": "spatial temporal",
    "rights": "accessRights license",
    "audience": "educationLevel mediator",
    "accrualMethod": "",
    "accrualPeriodicity": "",
    "accrualPolicy": "",
    "instructionalMethod": "",
    "provenance": "",
    "rightsHolder": "",
}
# Elements and refinements that are not DCMI terms, but that real pages need.
_EXTENSIONS = {
    "title": "parallel responsibility subtitle",
    "creator": " ".join((*CONTACTS, "orcid")),
    "contributor": " ".join((*CONTACTS, "orcid")),
    "publisher": " ".join((*CONTACTS, "place")),
    "description": "bibliography edition note scale sponsorship thesis",
    "date": "accessioned embargoEnd",
    "identifier": "copy fullText reportNumber thumbnail",
    "language": "computer",
    "relation": "collection series",
    "host": "title issn isbn volume issue date pages firstPage lastPage articleNumber",
    "thesis": "author degree department discipline institution level year",
    "genre": "",
    "access": "",
    "holding": "barcode callNumber carrier copy itemType library location",
    "generator": "",
    "paragraph": "",
    "site": "",
    "heading": "",
}
ELEMENTS = {
    element: (*_DCMI.get(element, "").split(), *_EXTENSIONS.get(element, "").split())
    for element in _DCMI | _EXTENSIONS
}

# Other names for a whole term.
_TERM_SYNONYMS = {
    "creator": "author authors creators",
    "contributor": "otheragent contributors",
    "type": "objecttype resourcetype",
    "format": "form",
    "subject": "keyword keywords",
    "rights": "copyright",
    "rights.license": "licence",
    "host": "citation",
}
# Other names for a refinement. An empty refinement is the element itself.
_REFINEMENT_SYNONYMS = {
    "title": "main",
    "title.alternative": "alternate",
    "subject": "keyword keywords freetext",
    "description.note": "notes",
    "description.tableOfContents": "toc contents",
    "date.created": "creation",
    "date.issued": "published publication",
    "date.modified": "lastmodified modification updated",
    "date.valid": "validfrom validrange",
    "date.dateAccepted": "accepted",
    "date.dateSubmitted": "submitted",
    "date.dateCopyrighted": "copyright copyrighted",
    "format": "mimetype media",
    "format.extent": "size",
    "identifier": "primary other local",
    "identifier.bibliographicCitation": "citation",
    "language": "iso",
    "relation.isPartOf": "ischildof ismemberof containedin",
    "relation.hasPart": "isparentof contains",
    "relation.isBasedOn": "isderivedfrom",
    "relation.isReferencedBy": "referencedin",
    "relation.series": "ispartofseries",
    "coverage.spatial": "placename",
    "coverage.temporal": "periodname",
    "rights.license": "licence",
    "rights.accessRights": "access",
    "host.firstPage": "spage",
    "host.lastPage": "epage",
}
# Sub-elements whose value belongs to another element than the one they are written under.
_MOVED_TO_OTHER_ELEMENT = {
    "source.issn": "host.issn",
    "source.volume": "host.volume",
    "source.issue": "host.issue",
    "source.beginpage": "host.firstPage",
    "source.endpage": "host.lastPage",
    "source.journaltitle": "host.title",
    "identifier.journal": "host.title",
    "identifier.pagenumber": "host.pages",
    "rights.holder": "rightsHolder",
    "rights.owner": "rightsHolder",
    "rights.rightsholder": "rightsHolder",
    "description.provenance": "provenance",
}
_AGENT_KINDS = {
    Kind.PERSON: "personalname personal person",
    Kind.BODY: "corporatename corporate organization organisation",
    Kind.MEETING: "conference conferencename",
    Kind.NONE: "name other",
}
_CONTACT_SYNONYMS = {
    "address": "postal homepostal",
    "affiliation": "affliation institution",
    "email": "homeemail mail",
    "fax": "homefax",
    "homepage": "url uri",
    "phone": "homephone telephone",
}
_SCHEME_SYNONYMS = {
    "": "internal freetext keyword keywords none",
    "Box": "dcmibox",
    "DCMIType": "dcmitypevocabulary dct",
    "DDC": "dewey",
    "Handle": "hdl",
    "IMT": "mime mimetype",
    "ISO639-1": "iso639",
    "ISO639-2": "iso6392b z3953 nisoz3953 usmarc marc",
    "Period": "dcmiperiod",
    "Point": "dcmipoint",
    "URI": "iri",
    "W3CDTF": "iso8601 wtn8601 iso31",
}
SCHEMES = (
    *("AAT", "Box", "Computer", "DCMIType", "DDC", "DOI", "FAST", "Handle", "IMT", "IP", "ISBN"),
    *("ISO3166", "ISO639-1", "ISO639-2", "ISO639-3", "ISSN", "LCC", "LCGFT", "LCSH", "MeSH", "NLM"),
    *("Period", "PMID", "Point", "RFC1766", "RFC3066", "RFC4646", "RFC5646", "SICI", "TGM", "TGN"),
    *("UDC", "URI", "URL", "URN", "W3CDTF", "arXiv"),
)
_SCHEME_PREFIX = lazy_pattern(
    r"^(?:dcterms|dct|dc|xsd|ietf)[.:]|^https?://purl\.org/dc/terms/", re.I
)


_TERMS = (
    {key(name): f"{element}.{name}" for element, names in _DCMI.items() for name in names.split()}
    | {key(element): element for element in _DCMI}
    | by_spelling(_TERM_SYNONYMS)
)
_REFINED = (
    {
        f"{element}.{key(name)}": f"{element}.{name}"
        for element, names in ELEMENTS.items()
        for name in names
    }
    | {
        f"{term.partition('.')[0]}.{word}": term
        for term, text in _REFINEMENT_SYNONYMS.items()
        for word in text.split()
    }
    | {
        f"{agent}.{word}": f"{agent}.{contact}"
        for agent in AGENTS
        for word, contact in by_spelling(_CONTACT_SYNONYMS).items()
    }
    | _MOVED_TO_OTHER_ELEMENT
)
_KINDS = by_spelling(_AGENT_KINDS)
_SCHEMES = {key(scheme): scheme for scheme in SCHEMES} | by_spelling(_SCHEME_SYNONYMS)


def scheme_name(written: str) -> str:
    """Return the usual spelling of a scheme. An unknown scheme is kept as written."""
    return _SCHEMES.get(key(_SCHEME_PREFIX.sub("", written)), written)


def element_meant(name: str) -> str:
    """Return the element of which `name` is a misspelling, or "" if it is valid or unknown."""
    typed = key(name)
    if typed in _TERMS:
        return ""
    return next((e for e in _DCMI if e[0] == typed[:1] and is_one_typo_from(typed, e)), "")


def dublin_core_term(name: str) -> Statement:
    """Return the statement, with an empty value, for a name such as `Creator` or `issued`."""
    term = _TERMS.get(key(name)) or element_meant(name)
    # An unknown name gets a prefix, so that `DC.site` is not mistaken for our own element `site`.
    return _with_term(Statement("", ""), term) if term else Statement(f"dc:{name.lower()}", "")


def qualify(statement: Statement, refinements: Iterable[str], scheme: str = "") -> Statement:
    """Return the statement with its sub-elements or TYPE qualifiers, and its scheme, applied."""
    for refinement in filter(key, ".".join(refinements).split(".")):
        statement = _refine(statement, refinement)
    if not scheme:
        return statement
    # Page authors sometimes write a type as a scheme, as in (SCHEME=Email).
    is_type = key(scheme) in _KINDS or f"{statement.element}.{key(scheme)}" in _REFINED
    if statement.element in AGENTS and is_type:
        return _refine(statement, scheme)
    return statement.replace(scheme=scheme_name(scheme))


def _refine(statement: Statement, refinement: str) -> Statement:
    """Apply one qualifier, which may be a refinement, a kind of name, a role or a scheme."""
    word = key(refinement)
    if term := _REFINED.get(f"{statement.element}.{word}"):
        if term == statement.element:
            return statement
        is_contact = term.partition(".")[2] in CONTACTS
        if is_contact or not statement.refinement or term == statement.term:
            return _with_term(statement, term)
    if statement.element in AGENTS:
        if word in _KINDS:
            kind = _KINDS[word] or statement.kind
            return statement.replace(kind=kind, stated_kind=kind)
        # In `DC.creator.eng` the last part is a language, and not the code for an engineer.
        if role := word != "eng" and relator_term(word):
            return statement.replace(roles=(*statement.roles, role))
    if word in _SCHEMES:
        return statement.replace(scheme=_SCHEMES[word])
    path = (statement.refinement, refinement.strip().lower())
    return statement.replace(refinement=".".join(filter(None, path)))


def _with_term(statement: Statement, term: str) -> Statement:
    element, _, refinement = term.partition(".")
    return statement.replace(element=element, refinement=refinement)
