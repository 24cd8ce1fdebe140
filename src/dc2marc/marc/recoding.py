"""Writes parsed records again, and changes only what is damaged or what the user asks for."""

from functools import partial
from typing import BinaryIO

from dc2marc.errors import UsageError
from dc2marc.marc.charsets import MARC_8, UTF_8
from dc2marc.marc.charsets.marks import NormalForm, normalize
from dc2marc.marc.dialects import UNIMARC
from dc2marc.marc.findings import LATE_CONTROL_FIELD
from dc2marc.marc.flat import FlatRecord
from dc2marc.marc.read.parsed import ParsedRecord
from dc2marc.marc.record import map_text
from dc2marc.marc.writer import EncodedWriter, encode

NORMAL_FORMS: dict[str, NormalForm] = {"nfc": "NFC", "nfd": "NFD"}


class Recoder(EncodedWriter):
    """Writes parsed records in a given form, character set and Unicode normal form.

    If no `charset` is given, a MARC-8 record that is written as ISO 2709 stays in MARC-8. An
    undamaged ISO 2709 record that needs no change is copied byte for byte. Everything else becomes
    UTF-8.
    """

    def __init__(
        self, stream: BinaryIO, form: str, charset: str = "", normal_form: str = ""
    ) -> None:
        if normal_form and charset == MARC_8:
            raise UsageError("MARC-8 has no normal forms; --normalize goes with utf-8")
        super().__init__(stream, form, charset or UTF_8)
        self._form_name = form
        self._may_copy = form == "mrc" and not normal_form
        self._asked_charset = charset or ("" if self._may_copy else UTF_8)
        self._normal_form = NORMAL_FORMS[normal_form] if normal_form else None

    def recode(self, parsed: ParsedRecord) -> list[str]:
        """Write one record and return any warnings.

        Writes nothing if the record could not be read, or if RecordError is raised.
        """
        if self._may_copy and self._needs_no_change(parsed):
            self.write(parsed.raw)
            return []
        record = parsed.content
        if record is None:
            return []
        if self._normal_form:
            whole = record.unflatten() if isinstance(record, FlatRecord) else record
            record = map_text(whole, partial(normalize, self._normal_form))
        is_marc8 = parsed.charset == parsed.declared_charset == MARC_8
        is_marc8 &= record.dialect != UNIMARC
        charset = self._asked_charset or (MARC_8 if is_marc8 else UTF_8)
        data, warnings = encode(record, self._form_name, charset)
        self.write(data)
        return warnings

    def _needs_no_change(self, parsed: ParsedRecord) -> bool:
        if not parsed.raw or parsed.is_overridden or parsed.is_damaged:
            return False
        if parsed.findings and any(found.kind == LATE_CONTROL_FIELD for found in parsed.findings):
            return False
        asked = self._asked_charset
        return not asked or asked == parsed.charset == parsed.declared_charset
