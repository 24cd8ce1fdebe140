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
# Shorter names are not checked for misspelling, because real ones such as NLM and NAL are so alike.
_MIN_CHECKED_LENGTH = 4


class Term(NamedTuple):
    """An element and its refinement, as a rule names them. The refinement may be "" or `*`."""

    element: str
    refinement: str = ""

    def __str__(self) -> str:
        return ".".join(filter(None, self))

    @property
    def covered(self) -> tuple[str, ...]:
        """The refinements to which this term applies. It is empty if the term applies to all."""
        if self.refinement == ANY_REFINEMENT:
            return ()
        # Plain `date` covers `date.issued` too, because the input probably gave it as a plain date.
        return ("", "issued") if self == ("date", "") else (self.refinement,)

    def covers(self, statement: Statement) -> bool:
        """Return whether a rule or placeholder for this term applies to the statement."""
        covered = self.covered
        return self.element == statement.element and (
            not covered or statement.refinement in covered
        )


class Terms:
    """The standard terms, and those that the crosswalk's own `names` add."""

    def __init__(self) -> None:
        self._elements = {element: set(names) for element, names in ELEMENTS.items()}
        self._schemes = set(SCHEMES)
        self.custom: set[str] = set()  # the terms that rules name, but dc2marc does not know

    @property
    def elements(self) -> list[str]:
        """The names of the elements that a rule may use."""
        return list(self._elements)

    def declare(self, node: YamlNode) -> Statement:
        """Register the term that an input's name is mapped to, and return an empty statement of it.

        A crosswalk may invent refinements and schemes here, and may use the element `local`.
        """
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
        """Return the term that a rule names. Raise CrosswalkError if it looks like a mistake."""
        # A DCMI term may be written without its element: `abstract` is `description.abstract`.
        alone = dublin_core_term(element)
        if not refinement and key(alone.refinement) == key(element):
            return Term(alone.element, alone.refinement)
        element = self._element(element, node)
        if refinement in ("", ANY_REFINEMENT):
            return Term(element, refinement)
        read = qualify(Statement(element, ""), [refinement])
        if read.element != element or not read.refinement:
            raise node.error(f"{element}.{refinement} is read as {_as_rule_keys(read)}")
        known = self._elements[element]
        if read.refinement not in known:
            _reject_misspelling("refinement", refinement, known, node)
        if read.refinement not in ELEMENTS.get(element, ()):
            self.custom.add(read.term)
        return Term(element, read.refinement)

    def schemes(self, written: str, node: YamlNode) -> frozenset[str]:
        """Return the keys of the named scheme and of narrower ones, such as URL for URI."""
        scheme = "" if written == "none" else scheme_name(written)
        if scheme not in self._schemes:
            _reject_misspelling("scheme", scheme, self._schemes, node)
        return frozenset(map(key, (scheme, *_NARROWER_SCHEMES.get(scheme, ()))))

    def _element(self, written: str, node: YamlNode) -> str:
        if written in self._elements:
            return written
        for element in self._elements:
            if key(element) == key(written):
                return element
        hint = suggestion(written, self._elements)
        if written.lower() in ("dc", "dcterms"):
            hint = "; leave the prefix out"
        raise node.error(f"unknown element {written!r}{hint}")


def _reject_misspelling(what: str, written: str, known: set[str], node: YamlNode) -> None:
    """Raise CrosswalkError if the name is one typing mistake away from a known name.

    Any other unknown name is allowed, because pages invent their own refinements and schemes.
    """
    for name in sorted(known):
        if len(written) >= _MIN_CHECKED_LENGTH and is_one_typo_from(key(written), key(name)):
            raise node.error(
                f"unknown {what} {written!r}; did you mean {name!r}? "
                "If it is your own, declare it under `names`"
            )


def _as_rule_keys(statement: Statement) -> str:
    """Return the keys that a rule needs to take this statement, for an error message."""
    conditions = {
        "scheme": statement.scheme,
        "kind": statement.kind,
        "role": "".join(statement.roles),
    }
    written = [f"`{name}: {value}`" for name, value in conditions.items() if value]
    return " with ".join([f"`from: {statement.term}`", *written])
