"""Checks the leader and the control fields of a MARC 21 bibliographic record."""

import re
from collections.abc import Iterator
from datetime import date, time

from dc2marc.marc.checks.codes import check_code
from dc2marc.marc.dialects import MARC21
from dc2marc.marc.findings import Finding, error, quoted, warning
from dc2marc.marc.record import ControlField, Record
from dc2marc.marc.standard.positions import (
    FILL,
    LENGTH_OF_008,
    Position,
    leader_positions,
    material_in,
    material_of,
    positions_of_008,
)

_LENGTH_OF_006 = 18
_SHIFT_OF_006 = 17  # 006/01-17 are 008/18-34
# The allowed lengths for each category in 007/00. The field may end after six positions for an
# electronic resource, and after eight for a film.
_LENGTHS_OF_007 = {
    "a": [8],
    "c": range(6, 15),
    "d": [6],
    "f": [10],
    "g": [9],
    "h": [13],
    "k": [6],
    "m": range(8, 24),
    "o": [2],
    "q": [2],
    "r": [11],
    "s": [14],
    "t": [2],
    "v": [9],
    "z": [2],
}
_DATE = re.compile(r"[0-9u]{4}| {4}|\|{4}")
_DETAILED_DATE = re.compile(r"[0-9u]{2}(?:[0-9u]{2}|  )|\|{4}")
_RUNNING_TIME = re.compile(r"[0-9]{3}|nnn|---|\|{3}")
_CENTURY = "20"  # 008/00-05 has no century; with this one, 000229 is a valid date


def check_fixed_fields(record: Record) -> Iterator[Finding]:
    """Yield findings about the leader and the fields 005 to 008."""
    yield from _check_leader(record.leader)
    for field in record.fields:
        if isinstance(field, ControlField) and field.data.strip():
            match field.tag:
                case "005":
                    yield from _check_005(field.data)
                case "006":
                    yield from _check_006(field.data)
                case "007":
                    yield from _check_007(field.data)
                case "008":
                    yield from _check_008(field.data, record.leader)


def _check_leader(leader: str) -> Iterator[Finding]:
    for position in leader_positions(leader, MARC21):
        value = position.value_in(leader)
        if position.meaning(value) is None:
            yield error("leader-code", _undefined("leader", position, value))
    if leader[10:12] != "22":
        yield error("leader-code", f"leader/10-11 is {leader[10:12]!r}; it must be '22'")
    if leader[20:] != "4500":
        yield error("leader-code", f"leader/20-23 is {leader[20:]!r}; it must be '4500'")


def _undefined(where: str, position: Position, value: str) -> str:
    shown = repr(value) if value.strip() else "blank"
    message = f"{where}/{position.label} ({position.name.lower()}) is {shown}"
    codes = ", ".join(code.strip() or "blank" for code in position.codes)
    return (
        f"{message}; the codes are {codes}"
        if 0 < len(codes) <= 60
        else f"{message}, which is no code"
    )


def _wrong_length(tag: str, data: str, required: str) -> Finding:
    message = f"it has {len(data)} characters, and must have {required}: {quoted(data)}"
    return error("fixed-length", message, tag)


def _check_005(data: str) -> Iterator[Finding]:
    found = re.fullmatch(r"([0-9]{8})([0-9]{6})\.[0-9]", data)
    if not (found and _is_real(date, found[1]) and _is_real(time, found[2])):
        yield error("date", f"{quoted(data)} is no time of the form yyyymmddhhmmss.f", "005")


def _is_real(kind: type[date] | type[time], digits: str) -> bool:
    try:
        kind.fromisoformat(digits)
    except ValueError:
        return False
    return digits.isdigit()


def _check_006(data: str) -> Iterator[Finding]:
    if len(data) != _LENGTH_OF_006:
        yield _wrong_length("006", data, str(_LENGTH_OF_006))
    elif material := material_of(data[0]):
        shifted = [
            p._replace(start=p.start - _SHIFT_OF_006, end=p.end - _SHIFT_OF_006)
            for p in positions_of_008(material)
            if 0 < p.start - _SHIFT_OF_006 < _LENGTH_OF_006
        ]
        yield from _check_positions("006", data, shifted)
    else:
        yield error("fixed-code", f"006/00 is {data[0]!r}, which is no form of material", "006")


def _check_007(data: str) -> Iterator[Finding]:
    lengths = _LENGTHS_OF_007.get(data[0])
    if lengths is None:
        yield error("fixed-code", f"007/00 is {data[0]!r}, which is no category of material", "007")
    elif len(data) not in lengths:
        required = " to ".join(map(str, sorted({min(lengths), max(lengths)})))
        yield _wrong_length("007", data, f"{required} in category {data[0]}")


def _check_008(data: str, leader: str) -> Iterator[Finding]:
    if len(data) != LENGTH_OF_008:
        # The positions after the fault are shifted, so their codes are not checked.
        yield _wrong_length("008", data, str(LENGTH_OF_008))
        return
    yield from _check_dates(data)
    yield from _check_positions("008", data, positions_of_008(material_in(leader)))
    if not data[15:18].strip():
        yield error("code", "008/15-17 is blank; an unknown place is 'xx'", "008")
    elif data[15:18] != FILL * 3:
        yield from check_code("country", data[15:18].rstrip(), "008/15-17", "008")
    if data[35:38] not in (FILL * 3, "   "):
        yield from check_code("language", data[35:38], "008/35-37", "008")


def _check_dates(data: str) -> Iterator[Finding]:
    if not _is_real(date, _CENTURY + data[:6]):
        yield error("date", f"008/00-05 is {data[:6]!r}, which is no date as yymmdd", "008")
    kind, first, second = data[6], data[7:11], data[11:15]
    if not _DATE.fullmatch(first):
        yield error(
            "date", f"008/07-10 is {first!r}; a year has four digits, or u for each unknown", "008"
        )
    if not (_DETAILED_DATE if kind == "e" else _DATE).fullmatch(second):
        yield error("date", f"008/11-14 is {second!r}, which is no date for 008/06 {kind!r}", "008")
    elif kind == "s" and second.strip(" " + FILL):
        yield warning("date", f"008/06 says there is one date, but 008/11-14 is {second!r}", "008")


def _check_positions(tag: str, data: str, positions: list[Position]) -> Iterator[Finding]:
    for position in positions:
        value = position.value_in(data)
        if position.name == "Running time":
            is_defined = bool(_RUNNING_TIME.fullmatch(value))
        else:
            is_defined = not value.strip(FILL) or position.meaning(value) is not None
        if not is_defined:
            yield error("fixed-code", _undefined(tag, position, value), tag)
