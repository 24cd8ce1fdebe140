"""Parses the XML of one record with expat, which requires it to be well-formed."""

from xml.parsers import expat

from dc2marc.marc.marcxml.parts import FieldCollector
from dc2marc.marc.read.parsed import MAX_DEPTH


class BadXmlError(Exception):
    """The XML of a record is not well-formed, or nests too deeply."""

    def __init__(self, cause: str, line: int) -> None:
        super().__init__(cause, line)
        self.cause = cause
        self.line = line  # counted from the start of the record


class _TooDeepError(Exception):
    pass


class _DepthLimitedCollector(FieldCollector):
    """Also limits the nesting. This needs a real parser, which ends each element that it starts."""

    _depth = 0

    def start(self, name: str, attributes: dict[str, str]) -> None:
        self._depth += 1
        if self._depth > MAX_DEPTH:
            raise _TooDeepError
        FieldCollector.start(self, name, attributes)

    def end(self, name: str) -> None:
        self._depth -= 1
        FieldCollector.end(self, name)


def parse(content: str) -> FieldCollector:
    """Parse the content of one record element. Raises BadXmlError.

    The parser never gets a DTD, so the input cannot define entities for it to expand.
    """
    parts = _DepthLimitedCollector()
    parser = expat.ParserCreate("utf-8")
    parser.buffer_text = True
    parser.StartElementHandler = parts.start
    parser.EndElementHandler = parts.end
    parser.CharacterDataHandler = parts.text
    parser.ProcessingInstructionHandler = parts.instruction
    try:
        parser.Parse(f"<record>{content}</record>".encode(errors="surrogatepass"), True)
    except expat.ExpatError as fault:
        raise BadXmlError(expat.ErrorString(fault.code), fault.lineno) from fault
    except _TooDeepError as fault:
        raise BadXmlError(f"nested more than {MAX_DEPTH} deep", parser.CurrentLineNumber) from fault
    return parts
