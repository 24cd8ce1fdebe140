"""The first step: turn each value into plain text, and leave out the empty ones."""

import re
from collections.abc import Sequence

from dc2marc.dc.description import (
    MAX_CHARACTERS,
    MAX_VALUE_CHARACTERS,
    Statement,
    require_few_statements,
)
from dc2marc.dc.interpret.worksheet import Worksheet
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.text.plain import REPLACEMENT_CHARACTER, one_line, plain_text
from dc2marc.dc.text.spelling import key
from dc2marc.dc.text.tex import without_tex
from dc2marc.dc.values import dcsv
from dc2marc.dc.values.addresses import web_address
from dc2marc.dc.values.relators import relator_term
from dc2marc.errors import InputError

_TEMPLATE_PLACEHOLDER = lazy_pattern(
    r"\[[a-z-]+:[\w:-]+\]|\{\{.*\}\}|\$\{.*\}|<[?%].*|%%\w+%%|null|undefined"
)
_MEDIA_TYPE = lazy_pattern(
    r"(application|audio|font|image|model|multipart|text|video)/[\w.+-]+", re.I
)
_FILE_SIZE = lazy_pattern(r"[0-9][0-9.,]* ?([kmg]i?b|bytes)", re.I)
# What is left of text pasted from Word, after a repository has removed only the tags.
_WORD_SETTINGS = lazy_pattern(
    r"(?:[0-9.]{1,8} ){0,9}\bNormal 0 (?:(?:[0-9]{1,4}|false|true) ){3,8}"
    r"(?:(?:[A-Z]{2}(?:-[A-Z]{2,4})?|X-NONE)\b ?){0,3}(?:MicrosoftInternetExplorer4)?"
    r"|/\* \w+ Definitions \*/"
    r"|(?:@font-face|@page \w+|(?:\b\w{0,5}\.Mso\w++,? ?){1,5}) ?\{[^{}]{0,2000}\}"
)
_WHOLLY_QUOTED = lazy_pattern(r'(?:"(?=[^"]+"\.?$)|“(?=[^“”]+”\.?$))(.+)["”]\.?')
_MISPLACED_SPACE = lazy_pattern(r" (?<=[\w)] )(,(?= )|[:,](?=[^\W\d][\w ])) ?")  # "Tides :A survey"
# A catalogue's general material designation, which 336 to 338 have replaced.
_MEDIUM = lazy_pattern(r" \[(?i:electronic resource|computer file|microform|recurso electrónico)\]")
_MAX_QUOTATION_WORDS = 8
_PROSE = frozenset({"contributor", "creator", "description", "publisher", "subject", "title"})
_WITH_EVIDENT_SCHEMES = frozenset({"format", "coverage", "date", "subject"})


def load_statements(sheet: Worksheet, statements: Sequence[Statement]) -> None:
    """Fill the worksheet with the statements as plain text, without blanks and placeholders.

    Raise InputError if there are too many statements, or if they are too long.
    """
    kept = []
    for statement in _within_limits(sheet, statements):
        if REPLACEMENT_CHARACTER in statement.value and not statement.is_fallback:
            sheet.warnings.append(f"{statement.origin.name} has unreadable characters, shown as ?")
        statement = _cleaned(statement)
        if not statement.value.strip(" .,;:-–|"):
            sheet.note_left_out(statement, "empty", is_loss=False)
        elif _TEMPLATE_PLACEHOLDER.fullmatch(statement.value):
            sheet.note_left_out(statement, "a placeholder that the site's template did not fill")
        elif statement.element in _WITH_EVIDENT_SCHEMES:
            kept.append(_with_evident_scheme(statement))
        else:
            kept.append(statement)
    sheet.replace_all(kept)


def read_typesetting(sheet: Worksheet) -> None:
    """Turn TeX into plain text, and remove what Word and ProQuest leave in an abstract.

    Only records and journal articles are read so. Elsewhere a backslash is seldom TeX.
    """
    if sheet.is_record or sheet.by_term("host.title"):
        marked = [s for s in sheet.statements if s.element in _PROSE and _has_typesetting(s.value)]
        sheet.rewrite(marked, lambda s: [s.with_value(_without_typesetting(s.value))])


def tidy_titles(sheet: Worksheet) -> None:
    """Mend the punctuation that depositors type around and within a record's title."""
    if sheet.is_record:
        sheet.rewrite(sheet.by_term("title"), lambda s: [s.with_value(_tidy_title(s.value))])


def _tidy_title(title: str) -> str:
    # A short title in quotation marks may be a quotation, and then the marks belong to it.
    quoted = _WHOLLY_QUOTED.fullmatch(title)
    if (
        quoted
        and key(quoted[1])
        and (quoted[1] != quoted[1].strip() or title.count(" ") > _MAX_QUOTATION_WORDS)
    ):
        title = quoted[1].strip()
    title = _MEDIUM.sub("", title.replace(". . .", "...")).rstrip("†‡") or title
    return _MISPLACED_SPACE.sub(lambda mark: f"{mark[1]} ", title).rstrip()


def _has_typesetting(text: str) -> bool:
    return "\\" in text or "$" in text or text[-1:] == "^" or _has_word_settings(text)


def _has_word_settings(text: str) -> bool:
    return "false false" in text or "mso-" in text


def _without_typesetting(text: str) -> str:
    plain = text[:-1] if text.endswith((" ^", ".^")) else text  # ProQuest's end of paragraph
    if _has_word_settings(plain):
        plain = _WORD_SETTINGS.sub(" ", plain)
    return one_line(without_tex(plain)) or text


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
    """Return the statement with its value and qualifiers as plain text."""
    if s.parts:
        s = s.replace(parts=tuple(part._replace(text=plain_text(part.text)) for part in s.parts))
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
    """Set the scheme or refinement that the form of a value shows, as for a media type.

    A subject that is a link is replaced by the link's label.
    """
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
