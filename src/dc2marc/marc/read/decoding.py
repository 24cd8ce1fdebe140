"""Decodes the bytes of one record, and reports if they contradict the declared character set."""

import re
from collections.abc import Sequence

from dc2marc.marc.charsets import MARC_8, UTF_8
from dc2marc.marc.charsets.detection import CharsetChoice, charset_name, choose_charset
from dc2marc.marc.dialects import (
    OTHER,
    UNIMARC,
    charset_in_general_data,
    charset_in_leader,
    guess_dialect,
)
from dc2marc.marc.findings import Finding, error, warning
from dc2marc.marc.iso2709 import SUBFIELD_DELIMITER
from dc2marc.marc.read.parsed import Overrides

_SUBFIELD_A = re.compile(b"\x1fa([^\x1f]*)")


def declared_charset(
    leader: str, tags: Sequence[str], fields: Sequence[bytes], overrides: Overrides
) -> str:
    """Return the character set that the record declares, or "" if it declares none that we know."""
    # The user may name a dialect only to have the record written in it. So the declaration is also
    # looked for where the record's own dialect has it.
    guessed = guess_dialect(leader, tags)
    if UNIMARC in (guessed, overrides.dialect) and "100" in tags:
        found = _SUBFIELD_A.search(fields[tags.index("100")])
        if found and (charset := charset_in_general_data(found[1].decode("latin-1"))):
            return charset
    if guessed == UNIMARC or (guessed == OTHER and leader[9] != "a"):
        return ""
    return charset_in_leader(leader)


def resolve_charset(
    fields: Sequence[bytes], declared: str, forced: str, *, in_text_file: bool = False
) -> tuple[CharsetChoice, list[Finding]]:
    """Return the character set in which to read the fields, and any findings about that choice.

    `declared` is what the record says, and `forced` is what the user gave with --encoding. Either
    may be empty.
    """
    is_ascii = all(map(bytes.isascii, fields))
    # Text files write MARC-8 characters as mnemonics. So their non-ASCII bytes more often come from
    # the code page of a text editor.
    may_be_code_page = in_text_file and not is_ascii and not forced
    is_in_doubt = may_be_code_page and declared == MARC_8
    choice = (
        CharsetChoice(forced) if forced else choose_charset(fields, "" if is_in_doubt else declared)
    )
    if (choice == CharsetChoice(declared) and not is_in_doubt) or (forced and is_ascii):
        return choice, []
    outcome = f"read as {choice.name}"
    if not forced and (choice.is_guess or (may_be_code_page and choice.charset != UTF_8)):
        outcome += ", which is a guess: if it is wrong, give --encoding"
    if choice == CharsetChoice(declared):
        return choice, [warning("charset", f"it was {outcome}")]
    if declared:
        return choice, [
            error("charset", f"{charset_name(declared)} is declared, but it was {outcome}")
        ]
    if forced or choice == CharsetChoice(UTF_8):
        return choice, []
    return choice, [warning("charset", f"no known character set is declared; it was {outcome}")]


def decode_field(field: bytes, choice: CharsetChoice) -> tuple[str, list[tuple[str, str]]]:
    """Decode a field into the text before its first delimiter, and its (code, value) pairs."""
    head, *parts = field.split(SUBFIELD_DELIMITER)
    # A subfield code is ASCII in every character set. It is decoded separately, so that it cannot
    # combine with a diacritic at the start of its value.
    codes = [part[:1].decode() if b" " <= part[:1] <= b"~" else "" for part in parts]
    values = [part[len(code) :] for code, part in zip(codes, parts, strict=True)]
    text, *texts = choice.decode([head, *values])
    pairs = zip(codes, texts, strict=True)
    return text, [(code, value) if code else (value[:1], value[1:]) for code, value in pairs]
