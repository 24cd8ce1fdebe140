"""Splits an ISO 2709 stream into frames. A frame is the bytes of one record.

Both the record length and the record terminator can be wrong, so each is checked against the other.
"""

import re
from collections.abc import Iterator

from dc2marc.marc.findings import FindingHandler, error, quoted, warning
from dc2marc.marc.iso2709 import FIELD_TERMINATOR, MAX_RECORD_BYTES, RECORD_TERMINATOR
from dc2marc.marc.read.parsed import MAX_BYTES_HELD
from dc2marc.marc.record import LEADER_LENGTH

_LEADER = rb"[0-9 ]{5}[a-z ]{2}[ -~]{3}[0-9]{2}[0-9 ]{5}[ -~]{3}[ -~]5[ -~]{2}[0-9A-Za-z]{3}[0-9]"
# The repeat is not possessive because of a bug in Python before 3.11.5, which keeps the text that
# the last, failed repetition has matched.
_RECORD_START = re.compile(_LEADER + rb"[0-9]{8}(?:[0-9A-Za-z]{3}[0-9]{9})*\x1e")
_LEADER_START = re.compile(_LEADER)
_LENGTH = re.compile(rb"[0-9]{5}")
# Line ends, padding, DOS end-of-file marks, doubled terminators and byte-order marks.
_FILLER = re.compile(rb"(?:[\x00-\x20\xff]++|\xef\xbb\xbf)*+")
_MAX_LEADING_BLANKS = 10
_RECORD_END = FIELD_TERMINATOR + RECORD_TERMINATOR


Frame = tuple[int, bytes]  # its offset in the stream, and its bytes


class FrameSplitter:
    """Yields the frames of a stream, and reports any bytes that it skips between them.

    It can be iterated only once.
    """

    def __init__(self, chunks: Iterator[bytes], report: FindingHandler) -> None:
        self._chunks = chunks
        self._report = report
        self._buffer = b""
        self._start = 0
        self._dropped = 0  # bytes of the stream before the buffer
        self._searched = 0  # how far into the stream the search for a terminator has come
        self._filler_bytes = 0
        self._first_filler = 0

    def __iter__(self) -> Iterator[Frame]:
        while True:
            yield from self._whole_frames()
            if (end := self._next_terminator()) <= self._start:
                break
            start = self._start
            if self._buffer.startswith(b"%05d" % (end - start), start, end):
                self._start = end
                yield self._dropped + start, self._buffer[start:end]
            elif not self._skip_filler(end) and (frame := self._damaged_frame(end - start)):
                yield frame
        if self._filler_bytes:
            message = f"passed over line ends or other filler ({_bytes(self._filler_bytes)} in all)"
            self._report(warning("filler", message, position=self._first_filler))

    def _whole_frames(self) -> Iterator[Frame]:
        """The fast path: yield frames from the buffer as long as their stated length is right."""
        buffer, start, dropped = self._buffer, self._start, self._dropped
        while end := buffer.find(RECORD_TERMINATOR, start, start + MAX_RECORD_BYTES) + 1:
            data = buffer[start:end]
            if not data.startswith(b"%05d" % len(data)):
                break
            yield dropped + start, data
            start = end
        self._start = start

    def _read_more(self) -> bool:
        chunk = next(self._chunks, b"")
        if chunk:
            self._dropped += self._start
            self._buffer = self._buffer[self._start :] + chunk
            self._start = 0
        return bool(chunk)

    def _next_terminator(self) -> int:
        """Return the buffer index just after the next record terminator, reading more as needed.

        Returns the end of the buffer if the stream ends or the memory limit is reached first.
        """
        while True:
            begin = max(self._start, self._searched - self._dropped)
            index = self._buffer.find(RECORD_TERMINATOR, begin)
            self._searched = self._dropped + (len(self._buffer) if index < 0 else index)
            if index >= 0:
                return index + 1
            if len(self._buffer) - self._start > MAX_BYTES_HELD or not self._read_more():
                return len(self._buffer)

    def _skip_filler(self, end: int) -> bool:
        filler = _FILLER.match(self._buffer, self._start, end)
        start = filler.end() if filler else self._start
        # Blanks may also be the start of a leader that nobody filled in.
        for earlier in range(max(start - _MAX_LEADING_BLANKS, self._start), start):
            if _LEADER_START.match(self._buffer, earlier):
                start = earlier
                break
        if start == self._start:
            return False
        if not self._filler_bytes:
            self._first_filler = self._dropped + self._start
        self._filler_bytes += start - self._start
        self._start = start
        return True

    def _damaged_frame(self, size: int) -> Frame | None:
        size = self._size_past_stray_terminator(size)
        start, end = self._start, self._start + size
        # A record that has lost its terminator ends where the next begins.
        if following := _RECORD_START.search(self._buffer, start + 1, end):
            end = following.start()
        self._start = end
        offset, data = self._dropped + start, self._buffer[start:end]
        if _LENGTH.match(data) or (len(data) > LEADER_LENGTH and FIELD_TERMINATOR in data):
            return offset, data
        message = f"passed over what is no record ({_bytes(len(data))}): {quoted(data)}"
        self._report(error("junk", message, position=offset))
        return None

    def _size_past_stray_terminator(self, size: int) -> int:
        """Return the stated length if the terminator is a stray byte in a field, else `size`."""
        length = _LENGTH.match(self._buffer, self._start)
        stated = int(length[0]) if length else 0
        if stated <= size:
            return size
        while len(self._buffer) - self._start <= MAX_RECORD_BYTES and self._read_more():
            pass
        rest, end = self._start + size, self._start + stated
        is_whole = end <= len(self._buffer) and self._buffer.endswith(_RECORD_END, rest, end)
        ends_in_field = self._buffer[rest - 2] != FIELD_TERMINATOR[0]
        is_one = is_whole and ends_in_field and not _LEADER_START.search(self._buffer, rest, end)
        return stated if is_one else size


def _bytes(count: int) -> str:
    return "1 byte" if count == 1 else f"{count:,} bytes"
