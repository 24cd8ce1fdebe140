import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

from dc2marc.errors import UsageError
from dc2marc.marc.charsets import marc8_encoder
from dc2marc.marc.charsets.marc8_decoder import FieldDecoder
from dc2marc.marc.charsets.marc8_sets import EACC, OTHER_SETS, graphics
from tests.marc.records import (
    field,
    general_data,
    kinds,
    raw,
    raw_title,
    read,
    read_one,
    record,
    title,
    title_of,
    write,
)
from tests.support.judges import yaz_convert

SCRIPTS = [
    "Łódź, Øresund, œuvre, Việt Nam, ờ, İstanbul, 5 £ © ß €",
    "t͡sarʹ n͠g",
    "Прилив и отлив 1931, ёж, Ђорђе, ґанок, їжак",
    "Παλίρροια και άμπωτη",
    "גאות ושפל שָׁלוֹם",
    "المد والجزر پژوهش",
    "潮汐表 しお 조석",
    "H₂O, x²",
]


def nfc(text):
    return unicodedata.normalize("NFC", text)


def titles(data):
    return [nfc(title_of(parsed)) for parsed in read(data)]


def yaz_to_utf8(data, charset="marc8"):
    return yaz_convert(data, "-f", charset, "-t", "utf8", "-o", "marc", "-l", "9=97")


@pytest.mark.parametrize("text", SCRIPTS)
def test_yaz_reads_our_marc8(text):
    assert titles(yaz_to_utf8(write(record(title(text)), charset="marc-8"))) == [nfc(text)]


@pytest.mark.parametrize("text", SCRIPTS)
def test_we_read_the_marc8_of_yaz(text):
    # yaz decomposes only the Latin letters, and drops others that MARC-8 does not have whole.
    spelt = unicodedata.normalize("NFD", text) if "ά" in text or "ệ" in text else text
    spelt = spelt.replace("o\u031b", "ơ")
    options = ("-f", "utf8", "-t", "marc8", "-o", "marc", "-l", "9=32")
    assert titles(yaz_convert(raw_title(spelt.encode(), b"a"), *options)) == [nfc(text)]


@pytest.mark.parametrize("name", ["E", "g", *OTHER_SETS])
def test_every_character_of_every_set_reads_as_in_yaz(name):
    escape = b"\x1b" + (b"" if name in "bpg" else b"$" if name == EACC else b"(") + name.encode()
    values = [
        (bytes([code | 0x80]) if name == "E" else escape + code.to_bytes(3).lstrip(b"\0"))
        + b"\x1b(Bx"
        for code, graphic in graphics(name).items()
        if not "\ufe20" <= graphic.character <= "\ufe23"  # meaningless alone
    ]
    data = b"".join(map(raw_title, values))
    assert titles(data) == titles(yaz_to_utf8(data))


@pytest.mark.parametrize(
    ("data", "text"),
    [
        (b"\x1b(NMIR\x1b(B", "мир"),
        (b"\x1b,NMIR", "мир"),
        (b"\x1b)N\xcd\xc9\xd2 a", "мир a"),
        (b"\x1b-N\xcd\xc9\xd2\x1b)!E\xe2e", "мирé"),
        (b"\x1b(QD", "ё"),
        (b"\x1b)Q\xc4\x1b)E\xb2", "ёø"),
        (b"\x1b(!E2\x1b(Bo", "øo"),
        (b"\x1b$1!0! !0!", "一 一"),
        (b"\x1b$,1!0!", "一"),
        (b"a\x1b$)1\xa1\xb0\xa1b", "a一b"),
        (b"\xe3\xe2e \xf2\xe3e", "ế ệ"),
        (b"\xe2\x1b(Sa", "ά"),
        (b"H\x1bb2O", "H₂O"),
        (b"\x88The \x89end", "\x98The \x9cend"),
        (b"\xe2&#x0259;", "ə\u0301"),
        (b"&#x1F;&#xD800;&#x110000;", "&#x1F;&#xD800;&#x110000;"),
    ],
)
def test_any_set_as_g0_or_g1(data, text):
    assert FieldDecoder()(data) == text


def test_g0_ends_with_its_subfield_and_g1_with_its_field():
    data = raw(
        (b"245", b"00\x1fa\x1b(N\x1b)QM\x1fbM\xc4"), (b"246", b"00\x1fa\xc4"), codes=b"nam  22"
    )
    assert read_one(data).record.fields == (field("245 00$aм$bMё"), field("246 00$a♯"))


def test_stray_escape_costs_one_character():
    parsed = read_one(raw_title(b"\xe2et\xe2e \xe2a la lin\x1bbenne"))
    assert (title_of(parsed), kinds(parsed)) == ("été á la lin\ufffdbenne", ["undecodable"])


@pytest.mark.parametrize(
    ("text", "data"),
    [
        ("“ebb”", b"&#x201C;ebb&#x201D;"),
        ("&#x41;", b"&#x0026;#x41;"),
        ("\x1b(N", b"&#x001B;(N"),
        ("ə\u0301", b"&#x0259;&#x0301;"),
        ("🌊", b"&#x1F30A;"),
    ],
)
def test_what_marc8_lacks_or_would_mistake_is_a_reference(text, data):
    assert marc8_encoder.encode(text) == data


repertoire = [
    g.character for name in ("E", *OTHER_SETS) for g in list(graphics(name).values())[:99]
]
pieces = (
    st.sampled_from(repertoire) | st.characters(exclude_categories=["Cs"]) | st.sampled_from("ae ")
)


@given(st.lists(pieces, min_size=1).map("".join))
def test_any_text_survives_marc8(text):
    text = nfc(text.translate(dict.fromkeys([0x1D, 0x1E, 0x1F, *range(0xFE20, 0xFE24)], "?")))
    parsed = read_one(write(record(title(text)), charset="marc-8"))
    assert (title_of(parsed), parsed.findings) == (text, [])


@pytest.mark.parametrize("text", ["©Østby", "££££", "1\u0304"])
def test_our_marc8_is_not_taken_for_another_set(text):
    assert title_of(read_one(write(record(title(text)), charset="marc-8"))) == text


def test_066_comes_with_marc8_and_goes_with_unicode():
    original = record("001 a", "245 00$aёж 潮")
    in_marc8 = read_one(write(original, charset="marc-8")).record
    assert (in_marc8.fields[1].tag, in_marc8.fields[1].values("c")) == ("066", ["(Q", "(N", "$1"])
    assert read_one(write(in_marc8)).record.fields == original.fields


def unimarc(text, sets):
    general = b"  \x1fa" + general_data(sets).encode()
    return raw((b"100", general), (b"200", b"1 \x1fa" + text), codes=b"nam  22", end=b"450 ")


def test_iso_5426_reads_as_in_yaz():
    text = b"Mar\xc2ee \xc1a \xd0ca, \xe9rsted, \xfb \xabx\xbb \xcfs \xc8o \xd3a \xf8 \xea \xa3"
    parsed = read_one(unimarc(text, "0103"))
    assert (parsed.charset, parsed.findings) == ("iso-5426", [])
    assert title_of(parsed).startswith("Marée à ça, Ørsted, ß «x» š ö ą ł")
    assert [title_of(parsed)] == titles(yaz_to_utf8(unimarc(text, "0103"), "iso5426"))


def test_unimarc_written_as_utf8_says_so_in_100_and_not_in_its_label():
    written = read_one(write(read_one(unimarc("Marée".encode(), "0103")).record))
    assert written.record.fields[0].values("a") == [general_data("50")]
    assert (written.record.leader[9], title_of(written), written.findings) == (" ", "Marée", [])


RUSSIAN = "Таблицы приливов и отливов для северных морей на каждый день года"


@pytest.mark.parametrize("coding", [b" ", b"a"])
@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (RUSSIAN, "cp1251"),
        (RUSSIAN, "cp866"),
        ("Müller's café", "cp1252"),
        ("Marées d’été", "cp1252"),
    ],
)
def test_code_page_is_guessed_and_called_a_guess(text, encoding, coding):
    parsed = read_one(raw_title(text.encode(encoding), coding))
    assert title_of(parsed) == text
    assert f"{encoding}, which is a guess" in parsed.findings[0].message


@pytest.mark.parametrize(
    ("data", "text"),
    [
        (b"g\xe9n\xe9ral", "général"),
        (b"\xd6stby", "Östby"),
        (b"g\xc2en\xc2eral", "général"),
        (b"g\xe2en\xe2eral", "général"),
        (b"\x1b(NMIR\x1b(B", "мир"),
        (b"red \x1b[31m", "red \x1b[31m"),
        ("Čeněk ".encode() + b"\xc3(", "Čeněk \ufffd("),
    ],
)
def test_record_that_claims_utf8(data, text):
    assert title_of(read_one(raw_title(data, b"a"))) == text


def test_fields_of_one_record_in_two_sets():
    parsed = read_one(raw((b"100", "1 \x1faZoë".encode()), (b"245", b"00\x1faCaf\xe2e")))
    assert parsed.record.fields == (field("100 1_$aZoë"), field("245 00$aCafé"))
    assert "mixture" in parsed.findings[0].message


@pytest.mark.parametrize(("text", "encoding"), [("Łódź", "cp1250"), ("潮汐表", "Shift_JIS")])
def test_named_encoding_is_obeyed(text, encoding):
    assert title_of(read_one(raw_title(text.encode(encoding)), encoding=encoding)) == text


@pytest.mark.parametrize("label", ["klingon", "base64", "rot13", "idna", "unicode_escape", "a\0"])
def test_unknown_encoding_is_a_wrong_call(label):
    with pytest.raises(UsageError, match="unknown encoding"):
        read(b"", encoding=label)


def test_vietnamese_in_marc8_is_not_taken_for_another_script():
    parsed = read_one(raw_title(b"\xa3\xbd\xe1\xbcng xa"))
    assert (title_of(parsed), parsed.findings) == ("Đường xa", [])


def test_unimarc_authority_record_declares_its_set_in_a_shorter_100():
    general = (b"100", b"  \x1fa20260115afrey0103    ba0")
    parsed = read_one(raw(general, (b"215", b"  \x1faOrl\xc2eans"), codes=b"nx  c22", end=b"45  "))
    assert (parsed.record.fields[1].values("a"), parsed.findings) == (["Orléans"], [])
    written = read_one(write(parsed.record))
    assert written.record.fields[0].values("a") == ["20260115afrey50      ba0"]
    assert (written.record.leader[9], written.findings) == ("c", [])
