"""The names of elements, refinements and schemes, as a crosswalk may write them."""

from typing import NamedTuple

from dc2marc.crosswalk.load.yaml_nodes import YamlNode
from dc2marc.dc.description import Statement
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.text.spelling import is_one_typo_from, key, suggestion
from dc2marc.dc.vocabulary import ELEMENTS, SCHEMES, dublin_core_term, qualify, scheme_name

ANY_REFINEMENT = "*"
TERM = lazy_pattern(
    r"(?P<element>[\w-]+)(?:\.(?P<refinement>[\w.-]+|\*))?(?:\[(?P<scheme>[^\[\]]+)\])?"
)
_NARROWER_SCHEMES = {"URI": ("URL", "URN", "DOI", "Handle")}
_SHORTEST_CHECKED = 4  # NLM and NAL are a slip apart, and both are real


class Term(NamedTuple):
    element: str
    refinement: str = ""

    def __str__(self) -> str:
        return ".".join(filter(None, self))

    def covers(self, statement: Statement) -> bool:
        if self.element != statement.element:
            return False
        if self.refinement in (statement.refinement, ANY_REFINEMENT):
            return True
        # The date of publication was most likely written as a plain date.
        return not self.refinement and statement.term == "date.issued"


class Terms:
    """The standard terms, and those that the crosswalk's own `names` add."""

    def __init__(self) -> None:
        self._elements = {element: set(names) for element, names in ELEMENTS.items()}
        self._schemes = set(SCHEMES)

    @property
    def elements(self) -> list[str]:
        return list(self._elements)

    def declare(self, node: YamlNode) -> Statement:
        """What a META name maps to. Under `local`, and as a refinement, any name will do."""
        written = TERM.fullmatch(node.text())
        if not written or written["refinement"] == ANY_REFINEMENT:
            raise node.error(
                f"{node.text()!r} is no element; write one like `date.issued` or `identifier[DOI]`"
            )
        if written["element"] == "local":
            self._elements.setdefault("local", set())
        element = self._element(written["element"], node)
        refinements = [written["refinement"] or ""]
        statement = qualify(Statement(element, ""), refinements, written["scheme"] or "")
        self._elements[statement.element].add(statement.refinement)
        self._schemes.add(statement.scheme)
        return statement

    def term(self, element: str, refinement: str, node: YamlNode) -> Term:
        # DCMI's terms stand alone as well: `abstract` is `description.abstract`.
        alone = dublin_core_term(element)
        if not refinement and key(alone.refinement) == key(element):
            return Term(alone.element, alone.refinement)
        element = self._element(element, node)
        if refinement in ("", ANY_REFINEMENT):
            return Term(element, refinement)
        read = qualify(Statement(element, ""), [refinement])
        if read.element != element or not read.refinement:
            raise node.error(f"{element}.{refinement} is read as {_in_rule_words(read)}")
        known = self._elements[element]
        if read.refinement not in known:
            _refuse_slip("refinement", refinement, known, node)
        return Term(element, read.refinement)

    def schemes(self, written: str, node: YamlNode) -> frozenset[str]:
        """The keys of the schemes that a condition accepts."""
        scheme = "" if written == "none" else scheme_name(written)
        if scheme not in self._schemes:
            _refuse_slip("scheme", scheme, self._schemes, node)
        return frozenset(map(key, (scheme, *_NARROWER_SCHEMES.get(scheme, ()))))

    def _element(self, written: str, node: YamlNode) -> str:
        for element in self._elements:
            if key(element) == key(written):
                return element
        hint = suggestion(written, self._elements)
        if written.lower() in ("dc", "dcterms"):
            hint = "; leave the prefix out"
        raise node.error(f"unknown element {written!r}{hint}")


def _refuse_slip(what: str, written: str, known: set[str], node: YamlNode) -> None:
    """Pages invent refinements and schemes, so only what is close to a known one is a mistake."""
    for name in sorted(known):
        if len(written) >= _SHORTEST_CHECKED and is_one_typo_from(key(written), key(name)):
            raise node.error(
                f"unknown {what} {written!r}; did you mean {name!r}? "
                "If it is your own, declare it under `names`"
            )


def _in_rule_words(statement: Statement) -> str:
    conditions = {
        "scheme": statement.scheme,
        "kind": statement.kind,
        "role": "".join(statement.roles),
    }
    written = [f"`{name}: {value}`" for name, value in conditions.items() if value]
    return " with ".join([f"`from: {statement.term}`", *written])
