"""Check the arguments of a request against the rules of OAI-PMH."""

import re
from collections.abc import Iterable
from datetime import datetime
from typing import Literal, NamedTuple

from dc2marc.errors import Dc2marcError

ErrorCode = Literal[
    "badArgument",
    "badResumptionToken",
    "badVerb",
    "cannotDisseminateFormat",
    "idDoesNotExist",
    "noRecordsMatch",
    "noSetHierarchy",
]
Arguments = dict[str, str]

TOKEN = "resumptionToken"
LIST_VERBS = ("ListIdentifiers", "ListRecords")
_EARLIEST, _LATEST = "0001-01-01T00:00:00Z", "9999-12-31T23:59:59Z"
_DATE = "[0-9]{4}-[0-9]{2}-[0-9]{2}(T[0-9]{2}:[0-9]{2}:[0-9]{2}Z)?"
_NAME = r"[A-Za-z0-9_.!~*'()-]+"
_URI = r"[A-Za-z][A-Za-z0-9+.-]*:([A-Za-z0-9_.!~*'();/?:@&=+$,-]|%[0-9A-Fa-f]{2})+"
# The pattern of each argument's value, and the words for it. A response repeats these values, and
# would not be valid with others.
_SYNTAX = {
    "identifier": (_URI, "a URI"),
    "metadataPrefix": (_NAME, "the name of a format"),
    "set": (f"{_NAME}(:{_NAME})*", "the name of a set"),
    "from": (_DATE, "a date such as 2026-01-31 or 2026-01-31T18:30:00Z"),
    "until": (_DATE, "a date such as 2026-01-31 or 2026-01-31T18:30:00Z"),
    TOKEN: ("(?s).+", "a token"),
}


class _Signature(NamedTuple):
    required: tuple[str, ...] = ()
    optional: tuple[str, ...] = ()


_LIST = _Signature(("metadataPrefix",), ("from", "until", "set", TOKEN))
_VERBS = {
    "Identify": _Signature(),
    "ListMetadataFormats": _Signature(optional=("identifier",)),
    "ListSets": _Signature(optional=(TOKEN,)),
    "GetRecord": _Signature(("identifier", "metadataPrefix")),
    "ListIdentifiers": _LIST,
    "ListRecords": _LIST,
}


class ProtocolError(Dc2marcError):
    """One of the errors that OAI-PMH defines. It is sent as XML, with the HTTP status 200."""

    def __init__(self, code: ErrorCode, message: str) -> None:
        super().__init__(message)
        self.code = code


def checked_arguments(pairs: Iterable[tuple[str, str]]) -> Arguments:
    """Return the arguments, with the verb. Raise ProtocolError for badVerb or badArgument."""
    given = list(pairs)
    verbs = [value for name, value in given if name == "verb"]
    if len(verbs) != 1 or verbs[0] not in _VERBS:
        raise ProtocolError("badVerb", f"give one verb, from {', '.join(_VERBS)}")
    arguments = dict(given)
    if len(arguments) < len(given):
        raise ProtocolError("badArgument", "an argument is repeated")
    _check_names(verbs[0], [name for name in arguments if name != "verb"])
    for name, (pattern, words) in _SYNTAX.items():
        if name in arguments and not re.fullmatch(pattern, arguments[name]):
            raise ProtocolError("badArgument", f"{name} is not {words}")
    period(arguments)
    return arguments


def period(arguments: Arguments) -> tuple[str, str]:
    """Return the first and the last datestamp that `from` and `until` include."""
    dates = {name: arguments[name] for name in ("from", "until") if name in arguments}
    for name, date in dates.items():
        try:
            datetime.fromisoformat(date)
        except ValueError as error:
            raise ProtocolError("badArgument", f"{name} is not in the calendar") from error
    if len(set(map(len, dates.values()))) > 1:
        raise ProtocolError("badArgument", "from and until must both be days, or both be times")
    start, end = dates.get("from", ""), dates.get("until", "")
    # A day runs from its first second to its last.
    start, end = start + _EARLIEST[len(start) :], end + _LATEST[len(end) :]
    if start > end:
        raise ProtocolError("badArgument", "from is later than until")
    return start, end


def _check_names(verb: str, names: list[str]) -> None:
    required, optional = _VERBS[verb]
    if unknown := [name for name in names if name not in (*required, *optional)]:
        raise ProtocolError("badArgument", f"{verb} does not take the argument {unknown[0]!r}")
    if TOKEN in names:
        if len(names) > 1:
            raise ProtocolError("badArgument", f"{TOKEN} must be the only argument besides verb")
    elif missing := [name for name in required if name not in names]:
        raise ProtocolError("badArgument", f"{verb} needs {' and '.join(missing)}")
