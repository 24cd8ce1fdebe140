"""Files as browsers, Word, Excel and PowerShell save them."""

import base64
import bz2
import lzma
import quopri

import pytest

from dc2marc import Converter
from tests.support.files import DC, only, results, titles, zipped
from tests.support.pages import page, values

RUSSIAN = "Приливы и отливы в северной гавани"
PAGE = page(("DC.title", RUSSIAN), ("DC.creator", "Roe, Ann"))
ENCODERS = {"quoted-printable": quopri.encodestring, "base64": base64.encodebytes, "binary": bytes}


def part(data, transfer="quoted-printable", parameters="", location="https://example.org/tides"):
    header = (
        f"Content-Type: text/html{parameters}\r\nContent-Transfer-Encoding: {transfer}\r\n"
        f"Content-Location: {location}\r\n\r\n"
    )
    return header.encode() + ENCODERS[transfer](data)


def mhtml(first):
    header = (
        b"From: <Saved by Blink>\r\nSubject: Tides\r\nMIME-Version: 1.0\r\n"
        b'Content-Type: multipart/related;\r\n\ttype="text/html";\r\n\tboundary="--Part--"\r\n\r\n'
        b"This is a multi-part message in MIME format."
    )
    frame = part(page(("DC.title", "A frame")).encode())
    return b"\r\n----Part--\r\n".join([header, first, frame]) + b"\r\n----Part----\r\n"


@pytest.mark.parametrize("transfer", ENCODERS)
@pytest.mark.parametrize(("codec", "parameters"), [("utf-8", ""), ("koi8-r", '; charset="koi8-r"')])
def test_mhtml_gives_the_record_of_its_page(transfer, codec, parameters):
    result = only(mhtml(part(PAGE.encode(codec), transfer, parameters)))
    plain = Converter("rda").convert_html(PAGE, address="https://example.org/tides")
    assert (result.record, result.warnings) == (plain.record, plain.warnings)


def test_mhtml_of_one_part_and_with_a_local_address():
    result = only(b"MIME-Version: 1.0\r\n" + part(PAGE.encode(), location="file:///C:/a.htm"))
    assert (titles([result]), values(result, "856", "u")) == ([RUSSIAN], [])


def test_mhtml_whose_page_is_cut_off():
    assert "page is cut off" in only(mhtml(part(PAGE.encode()))[:400]).error


@pytest.mark.parametrize(
    ("location", "address"),
    [("file:///C:/a.htm", "https://example.net/a.mht"), ("https://example.org/a",) * 2],
)
def test_base_url_serves_a_page_that_was_not_saved_from_the_web(tmp_path, location, address):
    (tmp_path / "a.mht").write_bytes(mhtml(part(PAGE.encode(), location=location)))
    (result,) = Converter().convert(tmp_path, base_url="https://example.net/")
    assert values(result, "856", "u") == [address]


@pytest.mark.parametrize("field", [b"To", b"Bcc", b"Delivered-To"])
def test_mail_in_a_directory_is_not_taken_for_a_page(dc2marc, tmp_path, field):
    saved = mhtml(part(PAGE.encode()))
    (tmp_path / "a.mht").write_bytes(saved)
    (tmp_path / "b.eml").write_bytes(field + b": ann@example.org\r\n" + saved)
    assert dc2marc(".", "-t", "mrk").stdout.count(b"=LDR") == 1


@pytest.mark.parametrize(("codec", "label"), [("utf-16", "unicode"), ("cp1251", "windows-1251")])
def test_page_saved_by_word(codec, label):
    text = (
        '<html xmlns:o="urn:schemas-microsoft-com:office:office"\r\nxmlns="urn:html40">\r\n<head>'
        f'<meta http-equiv=Content-Type content="text/html; charset={label}">'
        f'<meta name=ProgId content=Word.Document><meta name=DC.title\r\ncontent="{RUSSIAN}">'
        "<!--[if gte mso 9]><xml><o:Words>9</o:Words></xml><![endif]--></head></html>"
    )
    assert titles([Converter().convert_html(text.encode(codec))]) == [RUSSIAN]


RECORDS = [f"Title,Creator\r\n{RUSSIAN},Roe\r\n", f"<a {DC}><dc:title>{RUSSIAN}</dc:title></a>"]


@pytest.mark.parametrize("text", RECORDS, ids=["csv", "xml"])
@pytest.mark.parametrize("mark", ["", "\ufeff"])
@pytest.mark.parametrize("codec", ["utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
@pytest.mark.parametrize("is_named", [False, True])
def test_wide_encodings(text, mark, codec, is_named):
    result = only((mark + text).encode(codec), encoding=codec[:6] if is_named else None)
    assert (result.record, result.warnings) == (only(text).record, only(text).warnings)


@pytest.mark.parametrize("codec", ["cp1252", "cp850", "mac-roman"])
def test_the_kinds_of_csv_that_excel_saves(codec):
    title = "Über die Gezeiten der Ostküste, größere Häfen"
    assert titles(results(f'Title;Creator\r\n"{title}";Müller\r\n'.encode(codec))) == [title]


def test_escape_sequences_far_into_a_file():
    text = f"<all {DC}>{' ' * 70_000}<dc:title>港の潮汐</dc:title></all>"
    assert titles(results(text.encode("iso2022_jp"))) == ["港の潮汐"]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        ("=LDR  00000nam a2200000 a 4500\n".encode("utf-16"), "a MARC file"),
        ("TY  - JOUR\nTI  - Tides\n".encode("utf-16"), "RIS"),
        ('{"title": "Tides"}'.encode("utf-8-sig"), "JSON"),
        (b"bplist00\xd2\x01\x02\x03\n_\x10\x0fWebMainResource" + PAGE.encode(), "Safari"),
        (b'<?xml version="1.0"?><Workbook><Row>Title</Row></Workbook>', "save it as .xlsx"),
        (zipped({"xl/workbook.bin": ""}), "save it as .xlsx"),
        (bz2.compress(PAGE.encode()), "a packed file"),
        (lzma.compress(PAGE.encode()), "a packed file"),
    ],
    ids=["MARC", "RIS", "JSON", "Safari", "Excel 2003", "xlsb", "bzip2", "xz"],
)
def test_what_is_not_read_is_named(tmp_path, data, cause):
    (tmp_path / "saved").write_bytes(data)
    (result,) = Converter().convert(tmp_path / "saved")
    assert cause in result.error
