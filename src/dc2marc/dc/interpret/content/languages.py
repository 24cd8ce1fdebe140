"""Choose the languages of the resource."""

from collections.abc import Iterator

from dc2marc.dc.description import Kind, Statement
from dc2marc.dc.interpret.worksheet import Worksheet
from dc2marc.dc.values.languages import (
    UNDETERMINED,
    language_code,
    language_of_text,
    split_languages,
)

_TEMPLATE_DEFAULT = "eng"
_SITE_WIDE_VOCABULARIES = ("open-graph", "html")


def choose_languages(sheet: Worksheet) -> None:
    """Keep the languages of the most trusted source, and put the main language first."""

    def read(statement: Statement) -> Iterator[Statement]:
        for value in split_languages(statement.value):
            if language_code(value):
                yield statement.replace(value=value, kind=Kind.KNOWN)
            elif statement.is_fallback:
                sheet.note_left_out(statement, "no language with a MARC code")
            else:
                sheet.warnings.append(f"{value!r} is no language with a MARC code")
                yield statement.replace(value=value, scheme="")

    # In 1997 this element also held programming languages. They are set apart, because `Ada` would
    # be read as a MARC code.
    sheet.rewrite(
        [s for s in sheet.by_term("language") if s.scheme == "Computer"],
        lambda s: [s.replace(refinement="computer")],
    )
    sheet.rewrite(sheet.by_term("language"), read)
    known = _known(sheet)
    undetermined = [s for s in known if _code(s) == UNDETERMINED]
    if len(undetermined) < len(known):
        sheet.leave_out(undetermined, "undetermined", is_loss=False)
    _overrule_template_default(sheet)
    sheet.keep_most_trusted([s for s in sheet.by_term("language") if _code(s)])
    if known := _known(sheet):
        sheet.put_first(known[0], instead_of=known[0])


def _code(statement: Statement) -> str:
    return language_code(statement.value) if statement.kind == Kind.KNOWN else ""


def _known(sheet: Worksheet) -> list[Statement]:
    return [s for s in sheet.ranked("language") if s.kind == Kind.KNOWN]


def _overrule_template_default(sheet: Worksheet) -> None:
    """Drop English if another source gives another language and the text agrees with that source.

    Many site templates declare English unless someone changes the setting.
    """
    known = _known(sheet)
    if len(known) < 2:
        return
    other_codes = {_code(s) for s in known} - {_TEMPLATE_DEFAULT}
    if (
        not other_codes
        or {_code(s) for s in known if s.origin.rank == known[0].origin.rank} & other_codes
    ):
        return
    also_english = [s for s in known[1:] if _code(s) == _TEMPLATE_DEFAULT and s.is_fallback]
    if any(s.origin.vocabulary not in _SITE_WIDE_VOCABULARIES for s in also_english):
        return
    texts = sheet.ranked("title")[:1] + sheet.ranked("description", "description.abstract")[:1]
    found = language_of_text(" ".join(s.value for s in texts))
    if found == _TEMPLATE_DEFAULT:
        return
    alternative = next(
        s
        for s in known
        if _code(s) == found or (found not in other_codes and _code(s) in other_codes)
    )
    taken = alternative if found in other_codes else known[0]
    sheet.warnings.append(
        f"{known[0].origin.name} says {known[0].value!r} and {alternative.origin.name} says "
        f"{alternative.value!r}; {taken.value!r} is taken"
    )
    if taken is alternative:
        sheet.leave_out(
            [s for s in sheet.by_term("language") if _code(s) not in ("", found)],
            "the text is in another language",
        )


def read_language_marks(sheet: Worksheet) -> None:
    """Move a language mark at the start of a value into the statement's language."""
