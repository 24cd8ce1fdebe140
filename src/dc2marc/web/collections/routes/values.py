"""The routes for the commonest values, and for replacing one in every record."""

from http import HTTPStatus

from flask import Blueprint, request

from dc2marc.collection.records.common_values import (
    VALUE_KINDS,
    Replacement,
    add_replacement,
    commonest,
    read_replacements,
    remove_replacement,
)
from dc2marc.errors import UsageError
from dc2marc.web import parameters
from dc2marc.web.collections.routes.current import member, opened, start_mapping
from dc2marc.web.jobs import Json
from dc2marc.web.problems import ProblemError

MAX_VALUES = 100  # that are listed; a search finds the others

routes = Blueprint("values", __name__)


@routes.get("/<name>/values")
def list_values(name: str) -> Json:
    """Return the commonest values of one kind, and all replacements, the newest first."""
    parameters.reject_unknown(("kind", "search"))
    kind, search = parameters.choice("kind", VALUE_KINDS), request.args.get("search", "").strip()
    with opened(name) as collection, collection.reading():
        found = commonest(collection, kind, containing=search, limit=MAX_VALUES + 1)
        replacements = read_replacements(collection)
    return {
        "values": [{"value": value, "count": count} for value, count in found[:MAX_VALUES]],
        "has_more": len(found) > MAX_VALUES,
        "replacements": [r._asdict() | {"number": n} for n, r in reversed(replacements.items())],
    }


@routes.post("/<name>/replacements")
def replace_value(name: str) -> Json:
    """Replace a value in every record. An empty `new_value` removes it."""
    replacement = Replacement(
        member("kind", str), _text("value"), _text("new_value"), member("name_kind", str, "")
    )
    if not replacement.value:
        raise UsageError("give the value that is to be replaced")
    if replacement.name_kind and replacement.kind != "name":
        raise UsageError("only a name can be a person, a body or a meeting")
    if replacement.new_value == replacement.value and not replacement.name_kind:
        raise UsageError("the new value is the same as the old one")
    with opened(name) as collection:
        number = add_replacement(collection, replacement)
    start_mapping(name)
    return {"number": number}


@routes.delete("/<name>/replacements/<int:number>")
def undo_replacement(name: str, number: int) -> Json:
    """Undo a replacement."""
    with opened(name) as collection:
        if number not in read_replacements(collection):
            raise ProblemError(HTTPStatus.NOT_FOUND, f"the collection has no replacement {number}")
        remove_replacement(collection, number)
    start_mapping(name)
    return {}


def _text(name: str) -> str:
    text = member(name, str)
    try:
        text.encode()
    except UnicodeEncodeError as error:
        raise UsageError(f"{name} holds {text[error.start]!a}, which is no character") from error
    return text
