"""The Worksheet, which holds the statements of one description while the steps change them."""

from collections.abc import Callable, Collection, Iterable
from datetime import date
from functools import cached_property
from operator import attrgetter

from dc2marc.dc.description import Description, LeftOut, Statement, require_few_statements
from dc2marc.dc.platforms import Platform, detect_platform
from dc2marc.dc.read_rules import ReadRules
from dc2marc.dc.text.spelling import key, words
from dc2marc.dc.values.addresses import host_of

# A site name of this many words or more that equals the title is taken to be the title.
_SITE_NAME_WORD_LIMIT = 6
# If more terms than this have changed, it is faster to rebuild the whole index.
_MAX_TERMS_REINDEXED = 2
RANK = attrgetter("origin.rank")


class Worksheet:
    """An ordered list of statements, indexed by term, with the warnings and what was left out.

    A term is an element with its refinement, if it has one: `date` or `date.issued`. Do not change
    a list that a method returns, because it may be part of the index.
    """

    def __init__(self, description: Description, read_rules: ReadRules, today: date) -> None:
        self.read_rules = read_rules
        self.today = today
        self.address = description.address
        self.base = description.base
        self.source_id = description.source_id
        self.is_record = description.is_record
        self.left_out = list(description.left_out)
        self.junk = list(description.junk)
        self.warnings = list(description.warnings)
        self.statements: list[Statement] = []  # changed only by the methods here
        self._by_term: dict[str, list[Statement]] = {}
        self._refined: set[str] = set()  # the elements that `by_element` must search for

    def by_term(self, term: str) -> list[Statement]:
        """Return the statements of exactly this term, in order."""
        return self._by_term.get(term) or []

    def by_terms(self, terms: Collection[str]) -> list[Statement]:
        """Return the statements of any of these terms, in order."""
        filled = [*filter(None, map(self._by_term.get, terms))]
        if len(filled) < 2:
            return filled[0] if filled else []
        wanted = {*terms}
        return [s for s in self.statements if s.term in wanted]

    def by_element(self, element: str) -> list[Statement]:
        """Return the statements of an element, with or without a refinement, in order."""
        if element in self._refined:
            return [s for s in self.statements if s.element == element]
        return self._by_term.get(element) or []

    def ranked(self, *terms: str) -> list[Statement]:
        """Return the statements of these terms, with those of the most trusted source first."""
        found = self.by_terms(terms) if len(terms) > 1 else self._by_term.get(terms[0]) or []
        return sorted(found, key=RANK) if len(found) > 1 else found

    def keys(self, *terms: str) -> set[str]:
        """Return the `key` of each value of these terms."""
        return {key(s.value) for term in terms for s in self._by_term.get(term, ())}

    def rewrite(
        self, chosen: Iterable[Statement], change: Callable[[Statement], Iterable[Statement]]
    ) -> None:
        """Replace each chosen statement with the statements that `change` returns for it.

        If `change` drops a statement, it must call `note_left_out` to give the reason.
        """
        if not chosen:
            return
        changes = {}
        count = len(self.statements)
        for statement in chosen:
            if (changed := [*change(statement)]) != [statement]:
                if len(changed) != 1:
                    require_few_statements(count := count + len(changed) - 1)
                changes[statement] = changed
        if not changes:
            return
        terms = set()
        rewritten = []
        for statement in self.statements:
            if statement in changes:
                terms.add(statement.term)
                for new in changes[statement]:
                    terms.add(new.term)
                    rewritten.append(new)
            else:
                rewritten.append(statement)
        self._update(rewritten, terms)

    def replace_all(self, statements: list[Statement]) -> None:
        """Make these the worksheet's statements, and rebuild the index."""
        self.statements = statements
        by_term = self._by_term = {}
        for statement in statements:
            if statement.term in by_term:
                by_term[statement.term].append(statement)
            else:
                by_term[statement.term] = [statement]
                if statement.refinement:
                    self._refined.add(statement.element)

    def add(self, statement: Statement) -> None:
        """Add a statement at the end."""
        self.statements = [*self.statements, statement]
        self._index(statement.term, [*self.by_term(statement.term), statement])

    def put_first(self, statement: Statement, instead_of: Statement | None = None) -> None:
        """Add a statement at the start, and remove `instead_of` if it is given."""
        statements = [statement, *self.statements]
        if instead_of and instead_of in (old := [*self.by_term(instead_of.term)]):
            del statements[statements.index(instead_of, 1)]
            old.remove(instead_of)
            self._index(instead_of.term, old)
        self.statements = statements
        self._index(statement.term, [statement, *self.by_term(statement.term)])

    def put_last(self, statements: list[Statement], instead_of: Collection[str]) -> None:
        """Remove all statements of the terms `instead_of`, and add these at the end.

        The new statements must be of those terms too.
        """
        others = [s for s in self.statements if s.term not in instead_of]
        self._update(others + statements, instead_of)

    def note_left_out(self, statement: Statement, reason: str, *, is_loss: bool = True) -> None:
        """Record why a statement is left out. The caller must remove it, or never add it.

        A fallback or a derived statement never counts as a loss.
        """
        is_loss = is_loss and not (statement.is_fallback or statement.derived)
        self.left_out.append(LeftOut(statement, reason, is_loss))

    def leave_out(self, chosen: list[Statement], reason: str, *, is_loss: bool = True) -> None:
        """Remove the chosen statements, and record the reason as `note_left_out` does."""
        if chosen:
            for statement in chosen:
                self.note_left_out(statement, reason, is_loss=is_loss)
            self.remove(chosen)

    def note_junk(self, statement: Statement, reason: str, *, is_loss: bool = True) -> None:
        """Record a statement as junk. The caller must remove it, or never add it.

        A crosswalk that keeps junk, as `lc` does, still writes it. No crosswalk wants junk from a
        fallback, so that is simply left out.
        """
        if statement.is_fallback or statement.derived:
            self.note_left_out(statement, reason)
        else:
            self.junk.append(LeftOut(statement, reason, is_loss))

    def set_aside(self, chosen: list[Statement], reason: str, *, is_loss: bool = True) -> None:
        """Remove the chosen statements, and record them as `note_junk` does.

        Give `is_loss=False` if the record says the same in another field.
        """
        if chosen:
            for statement in chosen:
                self.note_junk(statement, reason, is_loss=is_loss)
            self.remove(chosen)

    def keep_most_trusted(self, candidates: list[Statement]) -> None:
        """Leave out the candidates that do not come from the most trusted source among them."""
        if len(candidates) > 1:
            best = min(candidates, key=RANK).origin
            worse = [s for s in candidates if s.origin.rank > best.rank]
            self.leave_out(worse, f"{best.name} is preferred")

    def remove(self, chosen: list[Statement]) -> None:
        """Remove statements without a reason. The caller must account for them."""
        if not chosen:
            return
        gone = frozenset(chosen)
        self.statements = [s for s in self.statements if s not in gone]
        for term in {s.term for s in chosen}:
            self._by_term[term] = [s for s in self._by_term[term] if s not in gone]

    def _update(self, statements: list[Statement], changed_terms: Collection[str]) -> None:
        if len(changed_terms) > _MAX_TERMS_REINDEXED:
            self.replace_all(statements)
            return
        self.statements = statements
        for term in changed_terms:
            self._index(term, [s for s in statements if s.term == term])

    def _index(self, term: str, statements: list[Statement]) -> None:
        self._by_term[term] = statements
        if statements and statements[0].refinement:
            self._refined.add(statements[0].element)

    @cached_property
    def platform(self) -> Platform:
        """The publishing software that made the input. Its name is empty if it is not known."""
        return detect_platform(self.statements, self.address, self.source_id)

    @cached_property
    def site_names(self) -> list[str]:
        """The names that the site gives itself, the most trusted first."""
        titles = self.keys("title")
        # Some templates put the page's title where the site's name belongs.
        return [
            s.value
            for s in self.ranked("site")
            if key(s.value) not in titles or len(words(s.value)) < _SITE_NAME_WORD_LIMIT
        ]

    @cached_property
    def site_keys(self) -> set[str]:
        """The `key` of each name that may stand for the site, including its host names."""
        hosts = [host_of(s.value) for s in self.by_term("identifier") if s.scheme == "URL"]
        names = {*self.site_names, *hosts}
        # The site harbour.example.org may call itself "Harbour" or "Example".
        labels = [label for n in names if " " not in n for label in n.split(".")[:-1]]
        return {*map(key, names), *[key(label) for label in labels if len(label) > 3]}
