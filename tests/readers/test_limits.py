"""Past a limit a file or record is refused, and below it awkward ones are read; under a cap."""

import io
import zipfile

import pytest

from dc2marc.dc.description import MAX_STATEMENTS, MAX_VALUE_CHARACTERS
from dc2marc.readers.limits import MAX_RECORD_CHARACTERS
from dc2marc.readers.tables import workbook_limits
from dc2marc.readers.tables.rows import MAX_COLUMNS
from dc2marc.readers.tables.workbook_limits import (
    MAX_MEMBERS,
    MAX_SHARED_TEXT_BYTES,
    MAX_UNPACKED_BYTES,
)
from dc2marc.readers.xml.tokens import MAX_ATTRIBUTES
from dc2marc.readers.xml.tree import MAX_DEPTH, MAX_TOKENS
from tests.readers.html.test_limits import cap
from tests.readers.tables.test_tables import workbook
from tests.readers.xml.test_records import epub, rdf
from tests.support.files import DC, oai, oai_record, results, titles

TITLE = "<dc:title>Tides</dc:title>"
CSV = "Title,Subject\nTides,Kelp\n"
ROADS = "Template-Type: DOCUMENT\nTitle: Tides\n"
MCF = 'begin-headers:\nunit: "http://example.org/"\nname: "Tides"\n'
SHEET = "xl/worksheets/sheet1.xml"
LONG = "a" * (MAX_RECORD_CHARACTERS + 100_000)


def xml(content, entity=""):
    doctype = f'<!DOCTYPE all [<!ENTITY e "{entity}">]>' if entity else ""
    return f"{doctype}<all {DC}><record>{TITLE}{content}</record></all>"


def numbered(text, count):
    return "".join(text.format(number) for number in range(count))


def repacked(archive, added=(), sizes=(), method=zipfile.ZIP_DEFLATED):
    """With other members, or with other sizes in its directory."""
    stream = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(archive)) as old, zipfile.ZipFile(stream, "w", method) as new:
        for name, data in ({name: old.read(name) for name in old.namelist()} | dict(added)).items():
            new.writestr(name, data)
        for name, size in dict(sizes).items():
            new.getinfo(name).file_size = size
    return stream.getvalue()


def book(**changes):
    return repacked(workbook(A=[["Title"], ["Tides"]]), **changes)


def book_of_rows(rows):
    namespace = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
    header = '<row><c t="inlineStr"><is><t>Title</t></is></c></row>'
    sheet = f'<worksheet xmlns="{namespace}"><sheetData>{header}{rows}</sheetData></worksheet>'
    return book(added={SHEET: sheet})


@pytest.fixture
def convert(dc2marc, tmp_path):
    def run(data):
        (tmp_path / "large").write_bytes(data.encode() if isinstance(data, str) else data)
        (tmp_path / "small").write_text("dc.title\nHarbours\n", "utf-8")
        done = dc2marc("large", "small", "-t", "mrk", "-j", "1", preexec_fn=cap)
        assert b"$aHarbours" in done.stdout
        return done

    return run


REFUSED = {
    "depth": (lambda: xml("<a>" * MAX_DEPTH), "nest more than 100 deep"),
    "tags": (lambda: xml("< " * MAX_TOKENS), "within 1,000,000 tags and texts"),
    "record": (lambda: xml(f"<a>{LONG}</a>"), "32,000,000 characters"),
    "comment": (lambda: xml(f"<!--{LONG * 3}"), "comment goes on for more than 32,000,000"),
    "attributes": (
        lambda: xml(f"<a {numbered('a{}=b ', MAX_ATTRIBUTES + 1)}/>"),
        "over 1,000 attributes",
    ),
    "entities in a value": (
        lambda: xml("&e;" * 2_000_000, "a" * 1000),
        "entities expand to more than 32,000,000",
    ),
    "entities in a tag": (
        lambda: xml("<a " + numbered("a{}='" + "&e;" * 10_000 + "' ", 200) + "/>", "a" * 1000),
        "entities expand to more than 32,000,000",
    ),
    "values": (lambda: CSV + "a," + "b|" * MAX_STATEMENTS, "100,000 metadata values"),
    "line": (lambda: CSV + LONG, "a line is longer than 32,000,000"),
    "columns": (lambda: CSV + "a," * MAX_COLUMNS, "row 3: failed: more than 16,384 columns"),
    "header": (lambda: "Title" + "," * 5_000_000, "row 1: more than 16,384 columns"),
    "cell": (lambda: CSV + "a," + "b" * 10**7, "row 3: failed: a cell has over 1,000,000"),
    "template": (lambda: ROADS + f" {LONG[:999]}\n" * 33_000, "no record ends within 32,000,000"),
    "MCF": (lambda: MCF + f";{LONG[:999]}\n" * 33_000, "MCF file is held whole"),
    "EPUB": (lambda: repacked(epub(TITLE + LONG)), "unpacks to more than 32,000,000 bytes"),
    "method": (lambda: book(method=zipfile.ZIP_BZIP2), "another method than Deflate"),
    "members": (
        lambda: book(added=dict.fromkeys(map(str, range(MAX_MEMBERS)), "")),
        "more than 10,000 parts",
    ),
    "workbook": (lambda: book(sizes={SHEET: MAX_UNPACKED_BYTES}), "more than 1,024 MiB"),
    "shared texts": (
        lambda: book(
            added={"xl/sharedStrings.xml": ""},
            sizes={"xl/sharedStrings.xml": MAX_SHARED_TEXT_BYTES + 1},
        ),
        "texts unpack to more than 256 MiB",
    ),
    "row": (lambda: book_of_rows(f"<row>{'<c/>' * 5 * MAX_TOKENS}</row>"), "in one piece"),
    "cell of a sheet": (
        lambda: book_of_rows(
            f'<row><c t="str"><v>{LONG[: MAX_VALUE_CHARACTERS + 1]}</v></c></row>'
        ),
        "row 2: failed: a cell has over 1,000,000",
    ),
}


@pytest.mark.parametrize("case", REFUSED)
def test_past_a_limit(convert, case):
    make, cause = REFUSED[case]
    done = convert(make())
    assert done.returncode == 1
    assert cause in done.stderr


READ = {
    "line of 10 MB": lambda: xml(f"<a>{LONG[:1000]}</a>" * 10_000),
    "nested values": lambda: xml("<a><b>c</b></a>" * 30_000),
    "unclosed sections": lambda: oai(oai_record("a", TITLE + "<!--<![CDATA[" * 10_000) * 2),
    "unknown entities": lambda: xml(f"<a>{numbered('&e{};', 50_000)}</a>"),
    "columns": lambda: f"Title{numbered(',c{}', 10_000)}\nTides{',a' * 10_000}\n",
    "quotes that reopen": lambda: CSV + 'a,b",c,"d\n' * 30_000,
    "quotes in a line": lambda: CSV + '"a"b' + ', "a' * 100_000 + "\n",
    "open address": lambda: f"{ROADS}Notes: <URL:{' ' * 500_000}a\n",
}


@pytest.mark.parametrize("case", READ)
def test_below_the_limits(convert, case):
    assert b"$aTides" in convert(READ[case]()).stdout


SUBJECTS = "<dc:subject>a</dc:subject>" * 10
CROWDED = {
    "CSV": f"Title,Subject\nKelp,{'a|' * 10}\nTides,a\n",
    "XML": f"<all><record>{TITLE}{SUBJECTS}</record><record>{TITLE}</record></all>",
    "OAI-PMH": oai(oai_record("a", TITLE + SUBJECTS), oai_record("b")),
    "RDF": rdf(f"<a:Book>{TITLE}{SUBJECTS}</a:Book><a:Book>{TITLE}</a:Book>"),
    "ROADS": ROADS + "Keywords: a\n" * 10 + ROADS,
    "MCF": 'begin-headers:\nunit: "a"\nname:' + ' "a"' * 10 + "\n" + MCF,
}


@pytest.mark.parametrize("case", CROWDED)
def test_too_many_values_fail_only_their_record(monkeypatch, case):
    monkeypatch.setattr("dc2marc.dc.description.MAX_STATEMENTS", 9)
    assert titles(results(CROWDED[case])) == ["more than the limit of 9 metadata values", "Tides"]


def test_rows_beyond_the_last_of_excel_are_not_lost_silently(monkeypatch):
    monkeypatch.setattr("dc2marc.readers.tables.workbook.MAX_ROWS", 40)
    found = titles(results(workbook(A=[["Title"], *[["Tides"]] * 40])))
    assert found == ["Tides"] * 39 + ["sheet A has more than 40 rows"]


def test_formatted_empty_rows_are_not_one_piece(monkeypatch):
    monkeypatch.setattr(workbook_limits, "MAX_TOKENS", 100_000)
    row = '<row><c t="inlineStr"><is><t>Tides</t></is></c></row>'
    assert titles(results(book_of_rows(row + '<row ht="20" customHeight="1"/>' * 120_000))) == [
        "Tides"
    ]
