"""The statements of one description while they are being worked on."""

from collections.abc import Callable, Collection, Iterable
from functools import cached_property
from operator import attrgetter

from dc2marc.dc.description import Description, LeftOut, Statement, require_few_statements
from dc2marc.dc.read_rules import ReadRules
from dc2marc.dc.text.spelling import key, words
from dc2marc.dc.values.addresses import host_of

_LONGEST_SITE_NAME = 6  # words
_FEW = 3  # terms, up to which it is quicker to index each anew than all
RANK = attrgetter("origin.rank")


class Worksheet:
    def __init__(self, description: Description, read_rules: ReadRules) -> None:
        self.read_rules = read_rules
        self.address = description.address
        self.base = description.base
        self.source_id = description.source_id
        self.is_record = description.is_record
        self.left_out = list(description.left_out)
        self.warnings = list(description.warnings)
        self.statements: list[Statement] = []  # changed only by the methods here
        self._by_term: dict[str, list[Statement]] = {}

    def by_term(self, term: str) -> list[Statement]:
        """The statements of a term, in order."""
        return self._by_term.get(term) or []

    def by_terms(self, terms: Collection[str]) -> list[Statement]:
        filled = [*filter(None, map(self._by_term.get, terms))]
        if len(filled) < 2:
            return filled[0] if filled else []
        return [s for s in self.statements if s.term in terms]

    def by_element(self, element: str) -> list[Statement]:
        """The statements of an element, refined or not."""
        return [s for s in self.statements if s.element == element]

    def ranked(self, *terms: str) -> list[Statement]:
        """The statements of these terms, those of the most trusted source first."""
        found = self.by_terms(terms) if len(terms) > 1 else self._by_term.get(terms[0]) or []
        return sorted(found, key=RANK) if len(found) > 1 else found

    def keys(self, *terms: str) -> set[str]:
        """The `key` of each value of these terms."""
        return {key(s.value) for term in terms for s in self._by_term.get(term, ())}

    def rewrite(
        self, chosen: Iterable[Statement], change: Callable[[Statement], Iterable[Statement]]
    ) -> None:
        """Put in the place of each chosen statement whatever `change` yields."""
        changes = {}
        terms = set()
        count = len(self.statements)
        for statement in chosen:
            if (changed := [*change(statement)]) != [statement]:
                require_few_statements(count := count + len(changed) - 1)
                changes[statement] = changed
                terms.add(statement.term)
                for new in changed:
                    terms.add(new.term)
        if changes:
            rewritten = []
            for statement in self.statements:
                if statement in changes:
                    rewritten += changes[statement]
                else:
                    rewritten.append(statement)
            self._update(rewritten, terms)

    def replace_all(self, statements: list[Statement]) -> None:
        self.statements = statements
        by_term = self._by_term = {}
        for statement in statements:
            if statement.term in by_term:
                by_term[statement.term].append(statement)
            else:
                by_term[statement.term] = [statement]

    def add(self, statement: Statement) -> None:
        self._update([*self.statements, statement], [statement.term])

    def put_first(self, statement: Statement, instead_of: Statement | None = None) -> None:
        statements = [statement, *self.statements]
        terms = {statement.term}
        if instead_of and instead_of in self.by_term(instead_of.term):
            del statements[statements.index(instead_of, 1)]
            terms.add(instead_of.term)
        self._update(statements, terms)

    def put_last(self, statements: list[Statement], instead_of: Collection[str]) -> None:
        """In the place of all those of some terms, which are their terms too."""
        others = [s for s in self.statements if s.term not in instead_of]
        self._update(others + statements, instead_of)

    def note_left_out(self, statement: Statement, reason: str, *, is_loss: bool = True) -> None:
        is_loss = is_loss and not (statement.is_fallback or statement.derived)
        self.left_out.append(LeftOut(statement, reason, is_loss))

    def leave_out(self, chosen: list[Statement], reason: str, *, is_loss: bool = True) -> None:
        if chosen:
            self.left_out += [
                LeftOut(s, reason, is_loss and not (s.is_fallback or s.derived)) for s in chosen
            ]
            gone = frozenset(chosen)
            self.statements = [s for s in self.statements if s not in gone]
            for term in {s.term for s in chosen}:
                self._by_term[term] = [s for s in self._by_term[term] if s not in gone]

    def keep_most_trusted(self, rivals: list[Statement]) -> None:
        """Of these statements, keep those from the best source alone."""
        if len(rivals) > 1:
            best = min(rivals, key=RANK).origin
            worse = [s for s in rivals if s.origin.rank > best.rank]
            self.leave_out(worse, f"{best.name} is preferred")

    def _update(self, statements: list[Statement], changed_terms: Collection[str]) -> None:
        if len(changed_terms) > _FEW:
            self.replace_all(statements)
            return
        self.statements = statements
        for term in changed_terms:
            self._by_term[term] = [s for s in statements if s.term == term]

    @cached_property
    def site_names(self) -> list[str]:
        """What the site calls itself, the best name first."""
        titles = self.keys("title")
        # Some templates put the page's title where the site's name belongs.
        return [
            s.value
            for s in self.ranked("site")
            if key(s.value) not in titles or len(words(s.value)) < _LONGEST_SITE_NAME
        ]

    @cached_property
    def site_keys(self) -> set[str]:
        hosts = [host_of(s.value) for s in self.by_term("identifier") if s.scheme == "URL"]
        names = {*self.site_names, *hosts}
        # harbour.example.org signs its pages "Harbour", or "Example".
        labels = [label for n in names if " " not in n for label in n.split(".")[:-1]]
        return {*map(key, names), *[key(label) for label in labels if len(label) > 3]}
