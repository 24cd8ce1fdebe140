"""The steps that apply to every element alike."""

import re
from collections.abc import Iterator

from dc2marc.dc import dcsv
from dc2marc.dc.addresses import web_address
from dc2marc.dc.description import Statement
from dc2marc.dc.interpret.worksheet import Worksheet
from dc2marc.dc.relators import relator_term
from dc2marc.dc.spelling import key
from dc2marc.dc.text import REPLACEMENT_CHARACTER, one_line, plain_text
from dc2marc.dc.vocabulary import HINTS

_UNFILLED = re.compile(r"\[[a-z-]+:[\w:-]+\]|\{\{.*\}\}|\$\{.*\}|<[?%].*|%%\w+%%|null|undefined")
_MEDIA_TYPE = re.compile(
    r"(application|audio|font|image|model|multipart|text|video)/[\w.+-]+", re.I
)
_FILE_SIZE = re.compile(r"[0-9][0-9.,]* ?([kmg]i?b|bytes)", re.I)
# Refinements that answer the same question as their element.
_SAME_QUESTION = {"description.abstract": "description", "rights.license": "rights"}
_CHOSEN_ALREADY = frozenset({"title", "language", "creator", "date", "type"})


def clean_values(sheet: Worksheet) -> None:
    def clean(statement: Statement) -> Iterator[Statement]:
        if REPLACEMENT_CHARACTER in statement.value and not statement.is_fallback:
            sheet.warnings.append(f"{statement.origin.name} has unreadable characters, shown as ?")
        statement = statement._replace(
            value=plain_text(statement.value),
            label=plain_text(statement.label),
            scheme=one_line(statement.scheme),
            refinement=one_line(statement.refinement),
            language=one_line(statement.language),
            roles=tuple(relator_term(r) or one_line(r).lower() for r in statement.roles if key(r)),
        )
        if not statement.value.strip(" .,;:-–|"):
            sheet.note_left_out(statement, "empty", is_loss=False)
        elif _UNFILLED.fullmatch(statement.value):
            sheet.note_left_out(statement, "a placeholder that the site's template did not fill")
        else:
            yield _with_evident_scheme(statement)

    sheet.rewrite(bool, clean)


def _with_evident_scheme(statement: Statement) -> Statement:
    if statement.term == "format":
        if _FILE_SIZE.fullmatch(statement.value):
            return statement._replace(refinement="extent")
        if media_type := _MEDIA_TYPE.match(statement.value):
            value = media_type[0].lower() + statement.value[media_type.end() :]
            return statement._replace(scheme="IMT", value=value)
    if statement.element in ("coverage", "date") and (scheme := dcsv.scheme_of(statement.value)):
        return statement._replace(scheme=scheme)
    if statement.element == "subject" and statement.label and web_address(statement.value):
        return statement._replace(value=statement.label, scheme="")
    return statement


def fill_gaps_from_fallbacks(sheet: Worksheet) -> None:
    """For each question that is still open, keep the answer of the most trusted source."""
    sheet.leave_out(lambda s: s.element in HINTS, "only helps to judge titles and names")
    no_news = sheet.site_keys | {key(title.value) for title in sheet.find("title")}
    sheet.leave_out(
        lambda s: s.is_fallback and s.element == "description" and key(s.value) in no_news,
        "only repeats the title or the site's name",
    )

    no_subjects = sheet.site_keys | {key(s.value) for s in sheet.find("creator", "host.title")}
    sheet.leave_out(
        lambda s: s.is_fallback and s.element == "subject" and key(s.value) in no_subjects,
        "a keyword that only names the author, the journal or the site",
    )

    def question(statement: Statement) -> tuple[object, ...] | None:
        if statement.element in _CHOSEN_ALREADY or statement.kind == "address":
            return None
        if statement.element == "description" and key(statement.value) in no_news:
            return None
        scheme = statement.scheme if statement.term == "identifier" else ""
        return _SAME_QUESTION.get(statement.term, statement.term), scheme, statement.roles

    asked = [(statement, question(statement)) for statement in sheet.statements]
    most_trusted_last = sorted(asked, key=lambda pair: -pair[0].origin.rank)
    best = {open_question: statement.origin for statement, open_question in most_trusted_last}
    sheet.statements = []
    for statement, open_question in asked:
        if open_question and statement.origin.rank > best[open_question].rank:
            sheet.note_left_out(statement, f"{best[open_question].name} is preferred")
        else:
            sheet.statements.append(statement)


def drop_repeats(sheet: Worksheet) -> None:
    seen = set()

    def is_repeat(s: Statement) -> bool:
        term = _SAME_QUESTION.get(s.term, s.term)
        # Case matters in an address, and nowhere else.
        text = s.value if s.scheme == "URL" else s.value.casefold()
        said = term, text, "" if s.element == "date" else s.scheme, s.roles, s.orcid
        was_seen = said in seen
        seen.add(said)
        return was_seen

    sheet.leave_out(is_repeat, "said before", is_loss=False)
