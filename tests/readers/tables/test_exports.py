"""Tables as CONTENTdm, Digital Commons, DSpace, Omeka and KBART write them."""

import csv
import gzip
import io
from itertools import count, islice

import openpyxl
import pytest

from dc2marc import Converter
from dc2marc.readers.tables.rows import Row, read_rows
from tests.support.files import crosswalk, only, results, said, titles
from tests.support.judges import marclint_complaints, yaz_complaints
from tests.support.pages import as_iso2709, fields, unused, values

SYSTEM = ["Date created", "Reference URL", "CONTENTdm number", "CONTENTdm file name"]


def tabs(*rows):
    return "".join("\t".join(row) + "\n" for row in rows)


def contentdm(*items, local=("Title", "Date")):
    """Each item is its local cells, and then the extension of its file."""
    rows = (
        [*cells, "2005-10-19", f"https://example.org/id/{n}", str(n), f"{n}.{extension}"]
        for n, (*cells, extension) in enumerate(items, start=1)
    )
    return tabs([*local, *SYSTEM], *rows)


def test_contentdm_dates_are_never_those_of_the_item():
    dated, undated = results(contentdm(("Pier", "1911", "jp2"), ("Weir", "", "jp2")))
    assert values(dated, "264", "c") == ["1911."]
    assert "2005" not in repr(undated.record)
    assert values(undated, "856", "u") == ["https://example.org/id/2"]
    assert (undated.warnings, unused(undated)) == ((), [])


def test_contentdm_field_of_the_library_may_have_the_name_of_a_system_field():
    table = contentdm(("Pier", "1911", "jp2"), local=("Title", "Date Created"))
    assert values(only(table), "264", "c") == ["[1911]"]


def test_contentdm_number_outlasts_a_new_title():
    old, new = (only(contentdm((title, "", "jp2"))) for title in ("Pier", "The pier"))
    assert old.record.control_number == new.record.control_number


def test_contentdm_writes_quotation_marks_as_text():
    written = ['"Sea" tales', '"Unclosed', 'Print, 5 x 7"']
    outcomes = results(contentdm(*((title, "1911", "jp2") for title in written)))
    assert titles(outcomes) == written
    assert not any(result.warnings for result in outcomes)


@pytest.mark.parametrize(
    "pages",
    [
        [("Page 1", ""), ("Page 2", "1911")],
        [("Front", ""), ("Back", "")],
        [("mss12_001", ""), ("Translation of the letter", "")],
        [("Letter, page 1", "1911"), ("Letter", "1911")],
    ],
)
def test_compound_object_is_one_record_that_reports_its_pages(pages):
    items = [("Weir", "", "jp2"), *((*page, "jp2") for page in pages), ("Letter", "1911", "cpd")]
    _, letter, _ = outcomes = results(contentdm(*items, ("Pier", "", "jp2")))
    assert titles(outcomes) == ["Weir", "Letter", "Pier"]
    assert [u.name for u in letter.unused] == ["row 3", "row 4"]
    assert "https://example.org/id/2" in letter.unused[0].value


def test_described_item_before_a_compound_object_is_no_page():
    table = contentdm(("Weir, 1911", "1911", "jp2"), ("Letter", "1920", "cpd"))
    assert titles(results(table)) == ["Weir, 1911", "Letter"]


def test_page_without_its_object():
    assert "compound object does not follow" in only(contentdm(("Page 1", "", "jp2"))).error


def test_rows_that_wait_for_an_object_outlast_a_cut_off_file():
    table = contentdm(*((f"Pier {n}", "1911", "jp2") for n in range(3000)))
    *whole, cut = results(gzip.compress(table.encode())[:-2000], "items.txt.gz")
    assert len(whole) > 1000
    assert all(result.record for result in whole[:-1])
    assert cut.error


@pytest.mark.parametrize("header", [["Title", *SYSTEM], ["Title", "DOI"]])
def test_endless_table_gives_records(header):
    rows = (Row(n, header if n == 1 else [f"Pier {n}", f"10.5555/{n}"]) for n in count(1))
    records = read_rows(rows, crosswalk().read_rules, is_named=True)
    assert [record.name for record in islice(records, 2)] == ["row 2", "row 3"]


THESIS = {
    "title": "Tides of Skerry Sound",
    "document_type": "dissertation",
    "publication_date": "2021-05-01 00:00",
    "author2_fname": "Orm Weir Trust",
    "author2_is_corporate": "TRUE",
    "author1_fname": "Isolde",
    "author1_mname": "K.",
    "author1_lname": "Marwick Flett",
    "author1_suffix": "PhD",
    "author1_email": "isolde@example.org",
    "advisor1": "Magnus Roe",
    "degree_name": "PhD",
    "calc_url": "https://example.org/etd/1",
    "ctmtime": "1519852383",
}


def table(*rows):
    text = io.StringIO()
    writer = csv.DictWriter(text, list(dict.fromkeys(name for row in rows for name in row)))
    writer.writeheader()
    writer.writerows(rows)
    return text.getvalue()


def test_digital_commons_thesis():
    result = only(table(THESIS))
    assert fields(result, "1", "502", "7", "856") == [
        "100 1_ $a Marwick Flett, Isolde K., $e author. $4 aut",
        "502 __ $b PhD $d 2021.",
        "700 1_ $a Roe, Magnus, $e degree supervisor. $4 dgs",
        "710 2_ $a Orm Weir Trust, $e author. $4 aut",
        "856 40 $u https://example.org/etd/1 $y View online",
    ]
    assert (unused(result), result.warnings) == (["isolde@example.org", "PhD"], ())
    assert yaz_complaints(as_iso2709(result)) == marclint_complaints(as_iso2709(result)) == []


def test_digital_commons_workbook_gives_what_its_csv_gives():
    book, stream = openpyxl.Workbook(), io.BytesIO()
    book.active.append(list(THESIS))
    book.active.append(list((THESIS | {"author2_is_corporate": True}).values()))
    book.save(stream)
    assert only(stream.getvalue()).record == only(table(THESIS)).record


def test_digital_commons_article():
    row = {"title": "Eels", "calc_url": "https://example.org/j/1", "source_publication": "Weirs"}
    row |= {"volnum": "3", "fpage": "7", "lpage": "9", "issn": "0000-006X", "department": "Law"}
    result = only(table(row))
    assert fields(result, "022", "502", "7") == ["773 0_ $t Weirs $g Vol. 3, p. 7-9 $x 0000-006X"]


def test_dspace_entities():
    book, person = results(
        "id,collection,dc.title[en],dc.contributor.author,dc.publisher,dspace.entity.type\n"
        '1,9/1,Kelp,"Roe, Ann::virtual::12::600",#PLACEHOLDER_PARENT_METADATA_VALUE#,Publication\n'
        '2,9/2,"Roe, Ann",,,Person\n',
        using="lc",
    )
    assert (values(book, "720"), fields(book, "260"), book.warnings) == (["Roe, Ann"], [], ())
    assert "not for a publication" in person.error


def test_omeka_classic_export():
    public, private = results(
        "Item Id,Item URI,Dublin Core:Title,tags,itemType,collection,public\n"
        "1,https://example.org/items/show/1,Pier^^Jetty,,Still Image,Harbour views,1\n"
        "2,https://example.org/items/show/2,Draft,,,,0\n"
    )
    assert fields(public, "24", "580", "856") == [
        "245 00 $a Pier.",
        "246 3_ $a Jetty",
        "580 __ $a Forms part of: Harbour views.",
        "856 40 $u https://example.org/items/show/1 $y View online",
    ]
    assert (public.record.leader[6], private.error) == ("k", "not public in Omeka")


@pytest.mark.parametrize(
    ("heading", "cell", "expected"),
    [
        ("Title", "Kelp | a study", ["Kelp | a study"]),
        ("Title", "On ||x|| and P(A|B)", ["On ||x|| and P(A|B)"]),
        ("Title", "Kelp||Tang", ["Kelp", "Tang"]),
        ("dcterms:title", "Kelp|Tang", ["Kelp", "Tang"]),
    ],
)
def test_bar_in_running_text(heading, cell, expected):
    assert said(f"{heading},Creator\n{cell},") == [[("title", value) for value in expected]]


def test_other_title_is_read_only_if_there_is_no_title():
    assert titles(results("Book title,Author\nKelp,Roe")) == ["Kelp"]
    assert said("Book title,Title\nKelp,Preface") == [[("title", "Preface")]]


@pytest.mark.parametrize(
    ("file", "stated", "record_type"),
    [("a.mp3", "", "i"), ("a.tif", "", "a"), ("a.mp3", "Text", "a")],
)
def test_file_name_shows_a_type(file, stated, record_type):
    assert only(f"filename,dc.title,dc.type\n{file},Gulls,{stated}").record.leader[6] == record_type


SERIAL = {
    "publication_title": "Weir studies",
    "print_identifier": "0000-006X",
    "online_identifier": "0000-0078",
    "date_first_issue_online": "1990",
    "num_first_vol_online": "3",
    "date_last_issue_online": "1995",
    "title_url": "https://example.org/ws",
    "embargo_info": "",
    "coverage_depth": "fulltext",
}


def kbart(*rows):
    return tabs(rows[0], *(row.values() for row in rows))


def test_kbart_serial_with_a_gap_is_one_record():
    later = {"date_first_issue_online": "2001", "num_first_vol_online": "", "embargo_info": "P2Y"}
    other = SERIAL | {"publication_title": "Eels", "title_url": "https://example.org/e"}
    serial, _ = results(kbart(SERIAL, other, SERIAL | later | {"date_last_issue_online": ""}))
    assert fields(serial, "02", "042", "245", "500", "506", "7") == [
        "022 __ $a 0000-0078",
        "245 00 $a Weir studies.",
        "500 __ $a Online coverage: from vol. 3 (1990) to 1995.",
        "500 __ $a Online coverage: from 2001.",
        "506 __ $a The most recent 2 years are not online.",
        "776 08 $i Print version: $x 0000-006X",
    ]
    assert serial.record.leader[6:8] == "as"
    assert values(serial, "264", "c") == []
    assert yaz_complaints(as_iso2709(serial)) == marclint_complaints(as_iso2709(serial)) == []


def test_kbart_book():
    row = {
        "publication_title": "Kelp beds",
        "print_identifier": "9780306406157",
        "online_identifier": "978-0-00-000000-2",
        "title_url": "https://example.org/k",
        "publication_type": "Monograph",
        "date_monograph_published_print": "1987",
        "date_monograph_published_online": "2012-03-01",
        "monograph_edition": "2",
        "access_type": "F",
    }
    book = only(kbart(row))
    assert fields(book, "02", "250", "7") == [
        "020 __ $a 9780000000002",
        "020 __ $z 9780306406157 $q print",
        "250 __ $a Edition 2.",
        "776 08 $i Print version: $z 9780306406157",
    ]
    assert (book.record.leader[6:8], values(book, "264", "c")) == ("am", ["1987."])
    assert values(book, "506", "f") == ["Unrestricted online access"]


def test_kbart_is_found_in_a_directory(tmp_path):
    (tmp_path / "titles.txt").write_text(kbart(SERIAL))
    assert titles(Converter("rda").convert(tmp_path)) == ["Weir studies"]
