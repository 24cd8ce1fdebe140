"""Errors as problem details (RFC 9457)."""

import json
from http import HTTPStatus

from dc2marc.errors import CrosswalkError, Dc2marcError, InputError, RecordError, UsageError

MEDIA_TYPE = "application/problem+json"
INTERNAL = "internal error; the server's log has the details"


class ProblemError(Dc2marcError):
    def __init__(self, status: int, detail: str, place: dict[str, object] | None = None) -> None:
        super().__init__(status, detail, place)
        self.status = HTTPStatus(status)
        self.detail = detail
        self.place = place or {}

    def __str__(self) -> str:
        return self.detail

    def body(self) -> bytes:
        problem = {"title": self.status.phrase, "status": self.status, "detail": self.detail}
        return json.dumps(problem | self.place).encode()


def as_problem(error: Exception) -> ProblemError | None:
    """None for an error that is not the caller's to see."""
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
    return None
