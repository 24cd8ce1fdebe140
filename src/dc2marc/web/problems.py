"""Errors as problem details (RFC 9457)."""

import json
import logging
from http import HTTPStatus

from dc2marc.errors import (
    INTERNAL_ERROR,
    CrosswalkError,
    Dc2marcError,
    InputError,
    RecordError,
    UsageError,
    describe_bug,
)
from dc2marc.web.limits import in_units

MEDIA_TYPE = "application/problem+json"
INTERNAL = "internal error; the server's log has the details"

_log = logging.getLogger(__name__)


class ProblemError(Dc2marcError):
    """An error with an HTTP status. `place` adds members such as `file` and `line` to the body."""

    def __init__(
        self,
        status: int,
        detail: str,
        place: dict[str, object] | None = None,
        *,
        headers: dict[str, str] | None = None,
    ) -> None:
        super().__init__(status, detail, place)
        self.status = HTTPStatus(status)
        self.detail = detail
        self.place = place or {}
        self.headers = headers or {}

    def __str__(self) -> str:
        return self.detail

    def body(self) -> bytes:
        """Return the JSON body of the response."""
        problem = {"title": self.status.phrase, "status": self.status, "detail": self.detail}
        return json.dumps(problem | self.place).encode()


def as_problem(error: Exception) -> ProblemError:
    """Turn any error into a ProblemError. A bug is logged, and its details are withheld."""
    match error:
        case ProblemError():
            return error
        case CrosswalkError(cause=cause, file=file, line=line):
            place: dict[str, object] = {"file": file, "line": line, "cause": cause}
            return ProblemError(HTTPStatus.UNPROCESSABLE_ENTITY, str(error), place)
        case UsageError():
            return ProblemError(HTTPStatus.BAD_REQUEST, str(error))
        case InputError() | RecordError():
            return ProblemError(HTTPStatus.UNPROCESSABLE_ENTITY, str(error))
    _log.error("%s", describe_bug(error))
    return ProblemError(HTTPStatus.INTERNAL_SERVER_ERROR, INTERNAL)


def without_internals(source: str, cause: str | None) -> str | None:
    """Return why an input failed. If the cause is a bug, log it and return a general message."""
    if cause is None or INTERNAL_ERROR not in cause:
        return cause
    _log.error("%s: %s", source, cause)
    return INTERNAL


def too_large(what: str, max_bytes: int) -> ProblemError:
    """Return the error for something that is over a size limit."""
    cause = f"{what} is larger than the limit of {in_units(max_bytes)}"
    return ProblemError(HTTPStatus.REQUEST_ENTITY_TOO_LARGE, cause)
