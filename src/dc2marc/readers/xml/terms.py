"""Which elements are Dublin Core, and what each stands for."""

import re

from dc2marc.dc.description import Statement
from dc2marc.dc.read_rules import ReadRules
from dc2marc.dc.text.spelling import key
from dc2marc.dc.values.relators import relator_term
from dc2marc.dc.vocabulary import ELEMENTS
from dc2marc.readers.field_names import (
    DC_NAMESPACE,
    DC_PREFIXES,
    dublin_core_path,
    listed_term,
    own_term,
    plain_term,
)
from dc2marc.readers.xml.tree import XmlNode

_DC_NAMESPACE = re.compile(DC_NAMESPACE, re.I)
_RELATORS = re.compile(r"loc\.gov/.*relators")
_DATACITE = re.compile(r"datacite\.org|openaire\.eu/schema/oaire")
_ETD_MS = re.compile(r"ndltd\.org/.*etd-?ms", re.I)
# Digital Commons writes a day as its midnight in California.
_DIGITAL_COMMONS_DAY = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}T0[78]:00:00Z")
_WRAPPERS = frozenset({"dc", "dublincore", "oaidc", "qdc", "qualifieddc", "simpledc"})


def is_wrapper(node: XmlNode) -> bool:
    """Tell whether the element's name says that it holds Dublin Core, as oai_dc:dc does."""
    return key(node.local) in _WRAPPERS or (node.local == "thesis" and _is_etd_ms(node))


def is_degree(node: XmlNode) -> bool:
    """Tell whether the element is ETD-MS's <degree>, which other formats borrow too."""
    return node.local == "degree" and (
        _is_etd_ms(node) or node.has_early_child(("grantor", "level"))
    )


def is_dublin_core(node: XmlNode) -> bool:
    """Tell whether the element is a Dublin Core property.

    The usual prefixes count whatever their namespace is, because it is often wrong or missing.
    """
    if node.prefix.lower() in DC_PREFIXES or _DC_NAMESPACE.match(node.namespace):
        return dublin_core_path(node.local).element in ELEMENTS or not node.children
    is_wrapped = node.parent is not None and is_wrapper(node.parent)
    # ETD-MS 1.0 has its own copies of the Dublin Core elements.
    is_candidate = is_wrapped and (not node.prefix or _is_etd_ms(node))
    return is_candidate and plain_term(node.local) is not None


def is_datacite(node: XmlNode) -> bool:
    """Tell whether the element is DataCite's or OpenAIRE's, by its prefix or its namespace."""
    return node.prefix in ("datacite", "oaire") or bool(_DATACITE.search(node.namespace))


def is_title(node: XmlNode) -> bool:
    """Tell whether the element is a Dublin Core title, or a refinement of one."""
    return is_dublin_core(node) and dublin_core_path(node.local).element == "title"


def term_of(node: XmlNode, read_rules: ReadRules) -> Statement | None:
    """Return the term that an element stands for, or None. The user's crosswalk is asked first."""
    if own := own_term(read_rules, node.name):
        return own
    if node.parent and is_degree(node.parent):
        return listed_term("prefixed", f"thesis.degree.{node.local}")
    if is_degree(node) and not node.children:
        return listed_term("prefixed", "thesis.degree")
    if is_dublin_core(node):
        return _digital_commons_term(node) or dublin_core_path(node.local)
    if node.prefix == "marcrel" or _RELATORS.search(node.namespace):
        return Statement("contributor", "", roles=(relator_term(node.local) or node.local,))
    return listed_term("prefixed", node.name)


def _is_etd_ms(node: XmlNode) -> bool:
    return bool(_ETD_MS.search(node.namespace))


def _digital_commons_term(node: XmlNode) -> Statement | None:
    """Return the term for a name such as dc:thesis.degree.name, which is not Dublin Core's own."""
    if "." not in node.local:
        return None
    if _DIGITAL_COMMONS_DAY.fullmatch(node.own_text):
        return listed_term("digital-commons-dates", node.local)
    return listed_term("prefixed", node.local)
