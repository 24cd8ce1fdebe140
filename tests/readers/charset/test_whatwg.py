"""The legacy encodings are decoded as a browser decodes them."""

import json
import random
from itertools import product

import pytest
from webencodings.labels import LABELS

from dc2marc import Converter
from dc2marc.encoding import codec_for, decode, incremental_decoder
from dc2marc.readers.charset.code_pages import error_handler
from dc2marc.readers.charset.stream import TextStream
from tests.marc.records import read_one, record, title_of, write
from tests.support.pages import values
from tests.web.conftest import chromium  # noqa: F401

MULTIBYTE = ("big5", "euc-jp", "euc-kr", "gb18030", "gbk", "shift_jis")
SINGLE_BYTE = sorted(
    name
    for name in set(LABELS.values()) - set(MULTIBYTE)
    if not name.startswith(("utf", "iso-2022", "hz", "replacement", "x-user"))
)
HIGH, CELLS, DIGITS = range(0x80, 0x100), range(0xA1, 0xFF), b"0123456789"
# The standard gives each of these a letter and an accent, which Chromium's TextDecoder garbles.
BIG5_WITH_ACCENT = {b"\x88\x62": "Ê\u0304", b"\x88\x64": "Ê\u030c"}
BIG5_WITH_ACCENT |= {b"\x88\xa3": "ê\u0304", b"\x88\xa5": "ê\u030c"}
IN_BROWSER = """([label, hex]) => JSON.stringify(new TextDecoder(label).decode(
    Uint8Array.from(hex.match(/../g), pair => parseInt(pair, 16))).split("\\n"))"""


def codes_of(label):
    if label == "iso-2022-jp":
        kanji = product(range(0x21, 0x7F), repeat=2)
        codes = [b"\x1b$B" + bytes(code) for code in kanji]
        codes += [b"\x1b(%b%c" % code for code in product([b"I", b"J"], range(0x21, 0x7F))]
        return [code + b"\x1b(B" for code in codes]
    codes = list(product(HIGH, range(0x20, 0x100)) if label in MULTIBYTE else product(HIGH))
    if label == "euc-jp":
        # These go last, because a broken one changes how Chromium reads the next code.
        codes.sort(key=lambda code: code[0] == 0x8F)
        codes += product([0x8F], CELLS, CELLS)
    if label == "gb18030":
        codes += product([0x81, 0x82, 0x83, 0x84, 0x90, 0xE3], DIGITS, range(0x81, 0xFF), DIGITS)
    return list(map(bytes, codes))


@pytest.mark.parametrize("label", [*MULTIBYTE, "iso-2022-jp", *SINGLE_BYTE])
def test_every_code_is_read_as_in_a_browser(chromium, label):  # noqa: F811
    codes, codec = codes_of(label), codec_for(label)
    data = b"\n".join(codes)
    with chromium.new_page() as tab:
        theirs = json.loads(tab.evaluate(IN_BROWSER, [label, data.hex()]))
    expected = dict(zip(codes, theirs, strict=True)) | (BIG5_WITH_ACCENT if label == "big5" else {})
    ours = dict(zip(codes, decode(data, codec, error_handler(codec)).split("\n"), strict=True))
    # An unassigned byte of a Windows code page stays an error. A browser makes it a C1 control.
    unassigned = {
        code
        for code, text in expected.items()
        if label.startswith("windows") and "\x80" <= text <= "\x9f" and ours[code] == "\ufffd"
    }
    assert {code for code in codes if ours[code] != expected[code]} == unassigned


@pytest.mark.parametrize("label", [*MULTIBYTE, "iso-2022-jp", "koi8-u"])
def test_where_the_pieces_end_makes_no_difference(label):
    generator, codec = random.Random(1), codec_for(label)
    data = b"".join(generator.choices(codes_of(label), k=2000))
    decoder = incremental_decoder(codec, "replace")
    pieces = [decoder.decode(bytes([byte])) for byte in data]
    assert "".join(pieces) + decoder.decode(b"", final=True) == decode(data, codec, "replace")


def test_unknown_code_does_not_spoil_the_text_after_it():
    stream = TextStream([b"\xa9", b"\xa1" + "港の潮".encode("euc_jp")], encoding="euc-jp")
    assert ("".join(stream.pieces()), stream.warning) == ("\ufffd港の潮", "not all of it is euc_jp")


TITLES = [
    ("big5", "北方港口的潮汐觀測".encode("big5") + b"\xa3\xe1\xa1\x45", "北方港口的潮汐觀測€‧"),
    (
        "euc-jp",
        b"\xad\xa1\xf9\xf5" + "北の港の潮について".encode("euc_jp"),
        "①﨑北の港の潮について",
    ),
    ("gb2312", "北方港口的潮汐观测".encode("gbk") + b"\x80", "北方港口的潮汐观测€"),
    ("iso-2022-jp", b"\x1b$B-!9A\x1b(B", "①港"),
]
FILES = [
    b'<html><meta charset="LABEL"><meta name="DC.title" content="TITLE">',
    b'<?xml version="1.0" encoding="LABEL"?><dc><dc:title>TITLE</dc:title></dc>',
    b'dc.title,dc.type\n"TITLE",Text\n',
]


@pytest.mark.parametrize("template", FILES, ids=["page", "xml", "csv"])
@pytest.mark.parametrize(("label", "data", "title"), TITLES, ids=[row[0] for row in TITLES])
def test_characters_that_vendors_added(tmp_path, template, label, data, title):
    file = template.replace(b"LABEL", label.encode()).replace(b"TITLE", data)
    (tmp_path / "file").write_bytes(file)
    converter = Converter(encoding=None if b"LABEL" in template else label)
    (result,) = converter.convert(tmp_path / "file")
    assert (values(result, "245")[0].removesuffix("."), result.warnings) == (title, ())


@pytest.mark.parametrize(("label", "data", "title"), TITLES, ids=[row[0] for row in TITLES])
def test_marc_files_are_decoded_in_the_same_way(label, data, title):
    file = write(record("245 00$aTITLE"), form="xml").replace(b"TITLE", data)
    assert title_of(read_one(file, encoding=label)) == title
