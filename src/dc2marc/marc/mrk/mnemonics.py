"""The mnemonics of MARCMaker and MarcEdit: names in braces for characters, such as {dollar}."""

import re
import sys
from functools import lru_cache

from dc2marc.marc.charsets import marc8_encoder
from dc2marc.marc.charsets.marc8_decoder import FieldDecoder


def _numbered(first: int, names: str) -> dict[str, str]:
    return {name: chr(code) for code, name in enumerate(names.split(), first) if name != "-"}


# Names for MARC-8 bytes, which are held here as Latin-1. A dash is a code with no name.
_NAMES = {
    **_numbered(0x8D, "joiner nonjoin"),
    **_numbered(0xA1, "Lstrok Ostrok Dstrok THORN AElig OElig softsign middot flat reg plusmn"),
    **_numbered(0xAC, "Ohorn Uhorn mlrhring - mllhring lstrok ostrok dstrok thorn aelig oelig"),
    **_numbered(0xB7, "hardsign inodot pound eth - ohorn uhorn"),
    **_numbered(0xC0, "deg scriptl phono copy sharp iquest iexcl"),
    **_numbered(0xE0, "hooka grave acute circ tilde macr breve dot uml caron ring llig rlig"),
    **_numbered(0xED, "rcommaa dblac candra cedil ogon dotb dbldotb ringb dblunder under commab"),
    **_numbered(0xF8, "rcedil breveb ldbltil rdbltil - - commaa"),
    "esc": "\x1b",
    "dollar": "$",
    "bsol": "\\",
    "lcub": "{",
    "rcub": "}",
}
_SYNONYMS = {
    "alif": "\xae",
    "ayn": "\xb0",
    "mlprime": "\xa7",
    "mlPrime": "\xb7",
    "diaer": "\xe8",
    "hookl": "\xf7",
    "hookr": "\xf1",
    "space": " ",
    "pipe": "|",
    "hyphen": "-",
    "spcirc": "^",
    "spgrave": "`",
    "sptilde": "~",
    "spundscr": "_",
    # What follows {esc}.
    "latin": "(B",
    "cyril": "(N",
    "hebrew": "(2",
    "arab": "(3",
    "cjk": "$1",
    "greek": "g",
    "sub": "b",
    "super": "p",
}
_BYTES = _NAMES | _SYNONYMS
# These names are read as the HTML entities of the same name. MARCMaker gives only approximations
# for them, because it was limited to MARC-8.
_ENTITY = re.compile(
    """[A-Za-z]{1,4}cy | [Dd]agger | (?:ij|IJ|sz)lig | [lr][sd]quor? | [lr]aquo | [lr](?:par|sqb)
    | frac[13][24] | sup[123] | ord[fm] | [mn]dash | amp | apos | ast | brvbar | bull | cent | colon
    | commat? | curren | divide | equals | ETH | euro | excl | fnof | [gl]t | hellip | num | para
    | percnt | period | plus | quest | quot | sect | semi | shy | sol | times | trade | verbar | yen
    """,
    re.VERBOSE,
)
_MNEMONIC = re.compile(r"\{(U\+[0-9A-F]{4,6}|[A-Za-z0-9]{2,10})\}")
_NAME_OF = {byte: name for name, byte in _NAMES.items()}
_SPECIAL_IN_UNICODE = re.compile("[$\\\\{}\x00-\x1f\x7f\x85\u2028\u2029]")
_SPECIAL_IN_MARC8 = re.compile("[$\\\\{}\x00-\x1f\x7f-\xff]")


def escape_unicode(text: str) -> str:
    """Replace the characters that are special in .mrk, and control characters, by mnemonics."""
    return _SPECIAL_IN_UNICODE.sub(_unicode_mnemonic, text)


def _unicode_mnemonic(found: re.Match[str]) -> str:
    if found[0] in "$\\{}":
        return f"{{{_NAME_OF[found[0]]}}}"
    return f"{{U+{ord(found[0]):04X}}}"


def escape_as_marc8(text: str) -> str:
    """Encode text as MARC-8, and write each special or non-ASCII byte as a mnemonic."""

    def mnemonic(found: re.Match[str]) -> str:
        return "{" + _NAME_OF.get(found[0], f"{ord(found[0]):02X}") + "}"

    return _SPECIAL_IN_MARC8.sub(mnemonic, marc8_encoder.encode(text).decode("latin-1"))


def expand_to_marc8(data: bytes) -> bytes:
    """Replace the mnemonics in MARC-8 data by the bytes that they stand for."""

    def expand(found: re.Match[str]) -> str:
        return _as_bytes(found[1]) or _references(_as_unicode(found[1])) or found[0]

    return _MNEMONIC.sub(expand, data.decode("latin-1")).encode("latin-1")


def expand_to_unicode(text: str) -> str:
    """Replace the mnemonics in decoded text by their characters. Unknown ones stay as they are."""
    if "{" not in text:
        return text
    meanings = "".join(map(_as_bytes, _MNEMONIC.findall(text)))
    if meanings.isascii() and "\x1b" not in meanings:
        return _MNEMONIC.sub(lambda m: _as_bytes(m[1]) or _as_unicode(m[1]) or m[0], text)
    # Mnemonics such as {acute} stand for MARC-8 bytes that affect the characters after them. So the
    # whole text is converted to MARC-8 and decoded from there.
    narrow = re.sub("[^\x00-\x7f\ud800-\udfff]+|&(?=#x)", lambda m: _references(m[0]), text)
    undecodable_kept = re.sub("[\ud800-\udfff]", "\xff", narrow)
    return FieldDecoder()(expand_to_marc8(undecodable_kept.encode("latin-1")))


def _references(text: str) -> str:
    return "".join(f"&#x{ord(character):04X};" for character in text)


@lru_cache(maxsize=1024)
def _as_bytes(name: str) -> str:
    if re.fullmatch("[0-9A-F]{2}", name):
        return chr(int(name, 16))
    mark = _BYTES.get(name[1:], "")
    is_accented_letter = name[0].isalpha() and mark >= "\xe0"  # {eacute}, {Scommab}
    return _BYTES.get(name) or (mark + name[0] if is_accented_letter else "")


def _as_unicode(name: str) -> str:
    if name.startswith("U+"):
        point = int(name[2:], 16)
        return chr(point) if point <= sys.maxunicode else ""
    if not _ENTITY.fullmatch(name):
        return ""
    from html.entities import html5

    return html5.get(f"{name};", "")
