"""The directory that fields call for when they lie in its order, with the entry map 450."""

from collections.abc import Iterable


class _Numerals(dict[int, str]):
    """Looking a number up takes a third of the time that padding it with zeros does."""

    def __init__(self, width: int) -> None:
        self._width = width

    def __missing__(self, number: int) -> str:
        if number >= 10**self._width:
            raise OverflowError
        numeral = self[number] = str(number).zfill(self._width)
        return numeral


_LENGTHS = _Numerals(4)
_STARTS = _Numerals(5)


def usual_directory(tags: Iterable[str], fields: Iterable[bytes]) -> str | None:
    """The fields come without their terminators. None if a number does not fit its entry."""
    parts: list[str] = []
    start = 0
    try:
        for tag, field in zip(tags, fields, strict=False):
            length = len(field) + 1
            parts += tag, _LENGTHS[length], _STARTS[start]
            start += length
    except OverflowError:
        return None
    return "".join(parts)
