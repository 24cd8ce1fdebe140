"""The steps that apply to every element alike."""

import re
from collections.abc import Sequence

from dc2marc.dc.description import (
    MAX_CHARACTERS,
    MAX_VALUE_CHARACTERS,
    Kind,
    Statement,
    require_few_statements,
)
from dc2marc.dc.interpret.worksheet import RANK, Worksheet
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.text.plain import REPLACEMENT_CHARACTER, one_line, plain_text
from dc2marc.dc.text.spelling import key
from dc2marc.dc.values import dcsv
from dc2marc.dc.values.addresses import web_address
from dc2marc.dc.values.relators import relator_term
from dc2marc.dc.vocabulary import HINTS
from dc2marc.errors import InputError

_UNFILLED = lazy_pattern(r"\[[a-z-]+:[\w:-]+\]|\{\{.*\}\}|\$\{.*\}|<[?%].*|%%\w+%%|null|undefined")
_MEDIA_TYPE = lazy_pattern(
    r"(application|audio|font|image|model|multipart|text|video)/[\w.+-]+", re.I
)
_FILE_SIZE = lazy_pattern(r"[0-9][0-9.,]* ?([kmg]i?b|bytes)", re.I)
# Refinements that answer the same question as their element.
_SAME_QUESTION = {"description.abstract": "description", "rights.license": "rights"}
_WITH_EVIDENT_SCHEMES = frozenset({"format", "coverage", "date", "subject"})
_CHOSEN_ALREADY = frozenset({"title", "language", "creator", "date", "type"})


def take_in(sheet: Worksheet, statements: Sequence[Statement]) -> None:
    """Fill the sheet with the statements, as plain text."""
    kept = []
    for statement in _within_limits(sheet, statements):
        if REPLACEMENT_CHARACTER in statement.value and not statement.is_fallback:
            sheet.warnings.append(f"{statement.origin.name} has unreadable characters, shown as ?")
        statement = _cleaned(statement)
        if not statement.value.strip(" .,;:-–|"):
            sheet.note_left_out(statement, "empty", is_loss=False)
        elif _UNFILLED.fullmatch(statement.value):
            sheet.note_left_out(statement, "a placeholder that the site's template did not fill")
        elif statement.element in _WITH_EVIDENT_SCHEMES:
            kept.append(_with_evident_scheme(statement))
        else:
            kept.append(statement)
    sheet.replace_all(kept)


def _within_limits(sheet: Worksheet, statements: Sequence[Statement]) -> Sequence[Statement]:
    require_few_statements(len(statements))
    if sum([len(s.value) for s in statements]) <= MAX_VALUE_CHARACTERS:
        return statements
    kept = []
    too_long = f"longer than the limit of {MAX_VALUE_CHARACTERS:,} characters"
    for statement in statements:
        if len(statement.value) <= MAX_VALUE_CHARACTERS:
            kept.append(statement)
        elif statement.is_fallback:  # such as an <h1> that is never closed
            sheet.note_left_out(statement, too_long)
        else:
            raise InputError(f"the value of {statement.origin.name[:80]} is {too_long}")
    if sum(len(s.value) for s in kept) > MAX_CHARACTERS:
        raise InputError(f"more than the limit of {MAX_CHARACTERS:,} characters of metadata")
    return kept


def _cleaned(s: Statement) -> Statement:
    value = plain_text(s.value)
    qualifiers = s.scheme + s.refinement + s.language
    if not (s.label or s.roles) and (
        not qualifiers or (qualifiers.isascii() and qualifiers.isalnum())
    ):
        return s if value == s.value else s.replace(value=value)
    return s.replace(
        value=value,
        label=plain_text(s.label),
        scheme=one_line(s.scheme),
        refinement=one_line(s.refinement),
        language=one_line(s.language),
        roles=tuple(relator_term(r) or one_line(r).lower() for r in s.roles if key(r)),
    )


def _with_evident_scheme(statement: Statement) -> Statement:
    if statement.term == "format":
        if _FILE_SIZE.fullmatch(statement.value):
            return statement.replace(refinement="extent")
        if media_type := _MEDIA_TYPE.match(statement.value):
            value = media_type[0].lower() + statement.value[media_type.end() :]
            return statement.replace(scheme="IMT", value=value)
    if statement.element in ("coverage", "date") and (scheme := dcsv.scheme_of(statement.value)):
        return statement.replace(scheme=scheme)
    if statement.element == "subject" and statement.label and web_address(statement.value):
        return statement.replace(value=statement.label, scheme="")
    return statement


def fill_gaps_from_fallbacks(sheet: Worksheet) -> None:
    """For each question that is still open, keep the answer of the most trusted source."""
    hints = [s for s in sheet.statements if s.element in HINTS]
    sheet.leave_out(hints, "only helps to judge titles and names")
    no_news = sheet.site_keys | sheet.keys("title")
    echoes = dict.fromkeys([s for s in sheet.by_element("description") if key(s.value) in no_news])
    sheet.leave_out(
        [s for s in echoes if s.is_fallback], "only repeats the title or the site's name"
    )
    if keywords := [s for s in sheet.by_element("subject") if s.is_fallback]:
        no_subjects = sheet.site_keys | sheet.keys("creator", "host.title")
        sheet.leave_out(
            [s for s in keywords if key(s.value) in no_subjects],
            "a keyword that only names the author, the journal or the site",
        )
    answers: dict[object, list[Statement]] = {}
    for s in sheet.statements:
        if s.element not in _CHOSEN_ALREADY and s.kind != Kind.ADDRESS and s not in echoes:
            scheme = s.scheme if s.term == "identifier" else ""
            question = _SAME_QUESTION.get(s.term, s.term), scheme, s.roles
            answers.setdefault(question, []).append(s)
    _keep_best_answers(sheet, [rivals for rivals in answers.values() if len(rivals) > 1])


def _keep_best_answers(sheet: Worksheet, answers: list[list[Statement]]) -> None:
    outranked_by = {}
    for rivals in answers:
        best = min(reversed(rivals), key=RANK).origin
        outranked_by.update({s: best for s in rivals if s.origin.rank > best.rank})
    if outranked_by:
        for statement in sheet.statements:
            if statement in outranked_by:
                sheet.note_left_out(statement, f"{outranked_by[statement].name} is preferred")
        sheet.replace_all([s for s in sheet.statements if s not in outranked_by])


def drop_repeats(sheet: Worksheet) -> None:
    first: dict[object, Statement] = {}
    repeats = []
    for s in sheet.statements:
        term = _SAME_QUESTION.get(s.term, s.term)
        # Case matters in an address, and nowhere else.
        text = s.value if s.scheme == "URL" else s.value.casefold()
        said = term, text, "" if s.element == "date" else s.scheme, s.roles, s.orcid
        if first.setdefault(said, s) is not s:
            repeats.append(s)
    sheet.leave_out(repeats, "said before", is_loss=False)
