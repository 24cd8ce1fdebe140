"""What every route of a collection needs: the collection itself, and the body of the request."""

from contextlib import AbstractContextManager
from typing import Any, TypeVar

from flask import request

from dc2marc.collection.file import Collection
from dc2marc.errors import UsageError
from dc2marc.web.service import current_service

_Value = TypeVar("_Value")


def opened(name: str) -> AbstractContextManager[Collection]:
    """Open the collection that the address names, for use in a `with` block."""
    return current_service().collections.open(name)


def start_mapping(name: str) -> None:
    """Map what is pending, in the background. The page sees the progress in the status."""
    service = current_service()
    service.background.map_pending(service.collections.file(name))


def json_body() -> dict[str, Any]:
    """Return the body of the request, which must be a JSON object."""
    body = request.get_json()
    if not isinstance(body, dict):
        raise UsageError("the body must be a JSON object")
    return body


def member(name: str, kind: type[_Value], default: _Value | None = None) -> _Value:
    """Return a member of the JSON body. Raise UsageError if it is missing or of another type."""
    value = json_body().get(name, default)
    if type(value) is not kind:
        raise UsageError(f"{name} must be of the type {kind.__name__}")
    return value


def members(name: str, kind: type[_Value]) -> list[_Value]:
    """Return a list in the JSON body, which may be missing. Its items must be of this type."""
    values = member(name, list, [])
    if any(type(value) is not kind for value in values):
        raise UsageError(f"{name} must be a list of the type {kind.__name__}")
    return values
