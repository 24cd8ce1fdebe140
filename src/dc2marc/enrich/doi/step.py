"""The step that --doi puts in the place of `interpret`.

Only interpretation can tell what a source lacks, and what is added needs interpretation too: a host
makes the item a component part, and moves an ISSN to the host entry. So the step interprets the
source alone, chooses the agency's statements that fill its gaps, and interprets both together.
"""

from collections.abc import Callable
from dataclasses import replace
from datetime import date
from functools import partial

from dc2marc.dc.description import DOI_AGENCY, Description, Kind, Origin, Statement
from dc2marc.dc.interpret import interpret
from dc2marc.dc.read_rules import ReadRules
from dc2marc.dc.values.identifiers import bare_doi
from dc2marc.enrich.doi import crossref, datacite
from dc2marc.enrich.doi.gaps import gap_fillers, with_abstract
from dc2marc.enrich.doi.names import complete_names
from dc2marc.enrich.doi.same_work import is_same_work, values_of
from dc2marc.errors import InputError
from dc2marc.sources.doi.agencies import CROSSREF, Agencies, Registration, UnknownDoiError
from dc2marc.sources.doi.service import ServiceDownError
from dc2marc.sources.doi.settings import DoiSettings
from dc2marc.sources.http.options import FetchOptions

MAX_DOIS = 3  # that are looked up for one item

_Interpret = Callable[[Description], Description]


class OtherWorkError(InputError):
    """The record of a DOI does not describe the source."""


class DoiStep:
    """Interprets descriptions, and fills their gaps from Crossref and DataCite.

    Make one for each run, because it stops asking a service that keeps failing. It can be pickled.
    A wrong setting raises UsageError.
    """

    def __init__(
        self, options: FetchOptions | None = None, settings: DoiSettings | None = None
    ) -> None:
        self._agencies = Agencies(settings or DoiSettings(), options or FetchOptions())

    def __call__(
        self,
        description: Description,
        read_rules: ReadRules,
        today: date,
        *,
        fallback: bool = True,
        named_doi: str = "",
    ) -> Description:
        """Return what `interpret` returns, with the gaps filled and the same identity.

        `named_doi` is the DOI that led to the page. Raise OtherWorkError if it led to a page that
        does not describe the work, such as a login page.
        """
        interpreted = partial(interpret, read_rules=read_rules, today=today, fallback=fallback)
        plain = interpreted(description)
        if any(s.origin.vocabulary == DOI_AGENCY for s in description.statements):
            return plain  # `describe` has made it
        problems: list[InputError] = []
        for doi in _dois_to_ask(plain, named_doi):
            try:
                registration = self._agencies.look_up(doi)
                registered = _read(registration, read_rules, today, _next_place(plain))
                return _filled(description, plain, registered, registration.agency, interpreted)
            except InputError as error:
                if doi == named_doi.lower() and _is_stand_in(plain, doi, error):
                    cause = "the DOI leads to a page that does not describe the work"
                    raise OtherWorkError(cause) from error
                problems.append(error)
        warnings = (f"not filled from its DOI: {problem}" for problem in problems)
        return replace(
            plain,
            warnings=tuple(dict.fromkeys((*plain.warnings, *warnings))),
            is_provisional=any(isinstance(problem, ServiceDownError) for problem in problems),
        )

    def describe(
        self, doi: str, read_rules: ReadRules, today: date, page_problem: str
    ) -> Description:
        """Return the agency's record as an input, in place of a page that could not be used.

        Raise InputError if there is none.
        """
        try:
            registration = self._agencies.look_up(doi)
            registered = _read(registration, read_rules, today)
        except InputError as error:
            raise InputError(f"{page_problem}; and {error}") from error
        # A page that states this DOI has this identity, whatever else the agency lists.
        only_doi = Description((Statement("identifier", doi),))
        warning = f"made from {registration.agency} alone, without the page: {page_problem}"
        return replace(
            registered,
            identity=interpret(only_doi, read_rules, today).identity,
            warnings=(warning, *registered.warnings),
        )


def _doi_statements(description: Description) -> list[Statement]:
    """Return the DOIs that identify the item. Those in relations belong to other works."""
    return [s for s in description.statements if s.term == "identifier" and s.scheme == "DOI"]


def _own_dois(description: Description) -> list[str]:
    return [bare_doi(s.value).lower() for s in _doi_statements(description)]


def _dois_to_ask(plain: Description, named_doi: str) -> list[str]:
    return [*dict.fromkeys(filter(None, (named_doi.lower(), *_own_dois(plain))))][:MAX_DOIS]


def _is_stand_in(page: Description, doi: str, problem: InputError) -> bool:
    """Tell whether the page that a DOI leads to, and that could not be filled, is not its work."""
    if not values_of(page, "title"):
        return True
    if stated := _own_dois(page):  # a chapter's DOI may lead to the page of its book
        return doi not in stated and isinstance(problem, OtherWorkError)
    has_author = any(s.term == "creator" and s.kind == Kind.PERSON for s in page.statements)
    return not (has_author or page.has_dublin_core or isinstance(problem, UnknownDoiError))


def _next_place(description: Description) -> int:
    """Return the place after all the source's statements, so that `explain` lists them first."""
    statements = (*description.with_junk, *(left.statement for left in description.left_out))
    return 1 + max((s.origin.place for s in statements), default=0)


def _read(
    registration: Registration, read_rules: ReadRules, today: date, first_place: int = 0
) -> Description:
    """Return the agency's statements. The origin of each names the agency and the field."""
    agency, content, warning = registration
    if agency == CROSSREF:
        builder = crossref.read_work(content, today)
    else:
        builder = datacite.read_attributes(content, read_rules)
    if builder.error:
        raise InputError(f"{agency}'s record has {builder.error}")

    def credited(s: Statement) -> Statement:
        name, place = f"{agency} {s.origin.name}", first_place + s.origin.place
        return s.replace(origin=Origin(DOI_AGENCY, name, s.origin.text, place))

    return Description(
        tuple(map(credited, builder.statements)),
        is_record=True,
        left_out=tuple(x._replace(statement=credited(x.statement)) for x in builder.left_out),
        warnings=(warning,) if warning else (),
    )


def _filled(
    source: Description,
    plain: Description,
    registered: Description,
    agency: str,
    interpreted: _Interpret,
) -> Description:
    """Return the source with its gaps filled. `plain` is the source, interpreted alone."""
    theirs = interpreted(registered)
    _require_same_work(plain, theirs, agency)
    fillers = gap_fillers(plain, theirs)
    if not _own_dois(plain):  # the user named the DOI, and the page does not state it
        fillers += _doi_statements(theirs)[:1]
    added = _as_input(fillers, registered)
    filled = interpreted(_together(source, plain, added)) if added else plain
    filled = with_abstract(complete_names(filled, theirs, agency), theirs)
    return replace(filled, warnings=(*filled.warnings, *registered.warnings))


def _as_input(fillers: list[Statement], registered: Description) -> list[Statement]:
    """Return the statements as they were read, because not all can be interpreted twice.

    The host stays as it was interpreted, because its parts are joined from several statements.
    """
    origins = {s.origin for s in fillers if s.element != "host"}
    as_read = (s for s in registered.statements if s.origin in origins and s.element != "host")
    return [*as_read, *(s for s in fillers if s.element == "host")]


def _together(source: Description, plain: Description, added: list[Statement]) -> Description:
    """Return the source with more statements, but with the identity and the title of `plain`.

    A Dublin Core title that was rejected as the template's would win on a page that has a host.
    """
    used = {s.origin for s in plain.with_junk}
    unused = (left for left in plain.left_out if left.statement.origin not in used)
    rejected = [x for x in unused if x.statement.term == "title" and not x.statement.is_fallback]
    origins = {left.statement.origin for left in rejected}
    return replace(
        source,
        statements=(*(s for s in source.statements if s.origin not in origins), *added),
        left_out=(*source.left_out, *rejected),
        identity=plain.identity,
    )


def _require_same_work(plain: Description, theirs: Description, agency: str) -> None:
    # A row that holds nothing but identifiers can only mean the work that they identify.
    is_only_a_number = plain.is_record and all(s.element == "identifier" for s in plain.statements)
    if is_only_a_number or is_same_work(plain, theirs):
        return
    doi, titles = next(iter(_own_dois(theirs)), "it"), values_of(theirs, "title")
    if not (titles and values_of(plain, "title")):
        raise OtherWorkError(f"without two titles to compare, {doi} may be another work's")
    raise OtherWorkError(f"{agency} has {doi} for another work, titled {titles[0][:120]!r}")
