import csv
import io
import sys
from datetime import date

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support.files import inputs, only, results, said, titles
from tests.support.judges import marclint_complaints, yaz_complaints
from tests.support.pages import as_iso2709, fields, unused, values

TABLE = 'dc.title,dc.creator\nCafé tides,"Roe, Ann"\nWinds,"Müller, Jörg"\n'
EXPECTED = [
    [("title", "Café tides"), ("creator", "Roe, Ann")],
    [("title", "Winds"), ("creator", "Müller, Jörg")],
]


def numbers(text, **options):
    return [result.record.control_number for result in results(text, **options)]


@pytest.mark.parametrize(
    "data",
    [
        b"\xef\xbb\xbf" + TABLE.replace("\n", "\r\n").encode(),
        TABLE.encode("utf-16"),
        TABLE.encode("utf-16-be"),
        TABLE.encode("cp1252"),
        TABLE.replace("\n", "\r"),
        TABLE.rstrip(),
        TABLE.replace(',"', ', "').replace('"\n', '" \n'),
        TABLE.replace("\n", ",,\n"),
        "Title list\nExported by the library, May\n\n" + TABLE + ",\n\n\x1a",
        TABLE.replace("Winds", "dc.title,dc.creator\nWinds"),
        f"```csv\n{TABLE}```\n",
        *(TABLE.replace(",d", f"{s}d").replace(',"', s).replace('"', "") for s in ";\t|"),
        "sep=~\n" + TABLE.replace(",d", "~d").replace(',"', '~"'),
    ],
    ids=lambda _: "",
)
def test_table_as_people_save_it(data):
    assert said(data) == EXPECTED
    assert numbers(data) == numbers(TABLE)


CELLS = st.text(st.sampled_from('aé,;\t"\n\r <'), max_size=6).map("x{}x".format)


@given(st.lists(st.tuples(CELLS, CELLS), min_size=1, max_size=4), st.sampled_from(",;\t"))
def test_whatever_csv_writes_is_read_back(rows, separator):
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows([("Title", "Description"), *rows])
    assert said(text.getvalue()) == [[("title", t), ("description", d)] for t, d in rows]


@pytest.mark.parametrize(
    ("heading", "term"),
    [
        ("dc.date.issued[]", "date.issued"),
        ("dcterms.abstract[en_US]", "description.abstract"),
        ("dcterms:isPartOf @fr", "relation.isPartOf"),
        ("DC_Subject", "subject"),
        ("Dublin Core:Date Issued", "date.issued"),
        ("Dublin Core : Spatial Coverage", "coverage.spatial"),
        ("Alternative Title", "title.alternative"),
        (" AUTHOR(S) ", "creator"),
        ("Subjects", "subject"),
        ("Subject 2", "subject"),
        ("Publication Date", "date.issued"),
        ("thesis.degree.name", "thesis.degree"),
        ("Data", None),
        ("Job Title", None),
        ("Collection Identifier", None),
        ("local.title", None),
    ],
)
def test_heading(heading, term):
    assert said(f"Title,{heading}\nTides,x")[0][1:] == ([(term, "x")] if term else [])


def test_dspace_row():
    result = only(
        "dc.title[fr],dc.contributor.author[en],dc.contributor.advisor,dc.subject.lcsh\n"
        'La mer | le vent,"Roe, Ann::a1-b2::600||Poe, Ben","Moe, Cy||Loe, Di",Tides||'
    )
    assert fields(result, "1", "245", "6", "7") == [
        "100 1_ $a Roe, Ann, $e author. $4 aut",
        "245 13 $a La mer | le vent.",
        "650 _0 $a Tides",
        "700 1_ $a Poe, Ben, $e author. $4 aut",
        "700 1_ $a Moe, Cy, $e degree supervisor. $4 dgs",
        "700 1_ $a Loe, Di, $e degree supervisor. $4 dgs",
    ]
    assert unused(result) == ["a1-b2"]
    assert yaz_complaints(as_iso2709(result)) == marclint_complaints(as_iso2709(result)) == []


def test_other_tables_part_values_at_a_bar_or_a_new_line():
    links = "https://example.org/?a|b|https://example.org/c"
    (row,) = said(f'Title,Creator,URL,Resource Type\nTides,"Roe|Poe^^Moe\nLoe",{links},Item')
    assert [value for _, value in row] == [
        *("Tides", "Roe", "Poe", "Moe", "Loe"),
        *("https://example.org/?a|b", "https://example.org/c"),
    ]


def test_unmapped_columns_are_named_once_and_their_values_reported():
    first, second = results("Title,Shelf,\nTides,A 12,x\nWinds,B 7,", "items.csv", "lc")
    assert first.warnings[0].startswith("columns that are not read: Shelf;")
    assert (second.source, second.warnings) == ("items.csv, row 3", ())
    assert [(u.name, u.value) for u in first.unused] == [("Shelf", "A 12"), ("column 3", "x")]


def test_crosswalk_maps_columns(crosswalk_file):
    mine = crosswalk_file("names: {Tytuł: title, Date: subject}")
    assert said("tytuł;Date\nTides;May", using=mine) == [[("title", "Tides"), ("subject", "May")]]


def test_names_of_fallbacks_mean_nothing_in_a_table():
    assert said("Title,og:site_name\nTides,x") == [[("title", "Tides")]]


def test_rows_without_an_identifier_are_told_apart_by_all_their_cells():
    first, second, repeat = numbers("Title,Shelf\nTides,A\nTides,B\nTides,A")
    assert first == repeat != second
    assert numbers("Shelf;Extra;Title\nB;;Tides\nA;;Tides") == [second, first]


def test_control_number_of_a_row_never_changes(crosswalk_file):
    mine = crosswalk_file("names: {Shelf: subject}")
    table = "Title,Shelf\nTides,A"
    assert numbers(table) == numbers(table, using=mine) == ["dc8bc8f4374cb26688"]


def test_handle_outlasts_an_edit():
    assert len(set(numbers("Title,Handle\nTides,1765/9\nWinds,hdl:1765/9"))) == 1


def test_bad_rows_do_not_cost_the_others():
    rows = [
        '"Open,Roe',
        '"Sea" tales,"Roe, Ann"',
        "Rain,Roe, Ann",
        '"a',
        "Winds,Poe",
        "Total,5",
    ]
    outcomes = results("\n".join(["Title,Creator", *rows]))
    assert titles(outcomes) == [
        '"Open',
        '"Sea" tales',
        "3 cells under 2 headings, so values may be in the wrong columns; check its quotes",
        "its quotation marks do not pair up, so its cells are unclear",
        "Winds",
        "a total, not a record",
    ]
    assert [bool(r.warnings) for r in outcomes] == [True, True, False, False, True, False]
    assert outcomes[4].source == "file, row 6"


def test_what_a_spreadsheet_has_spoilt_is_left_out():
    assert unused(only("Title,ISBN,Date\nTides,9.78031E+12,#REF!")) == ["9.78031E+12", "#REF!"]


@pytest.mark.parametrize("days", ["35508", "35508.0", "35508,75"])
def test_count_of_days_is_no_date(days):
    result = only(f"Title;Date\nTides;{days}")
    assert (unused(result), "35508" in repr(result.record)) == ([days], False)
    assert result.warnings[0].endswith("format the column as dates")


def test_numbers_and_gaps_as_programs_write_them():
    sound, gaps = results("Title,Year,ISBN\nTides,1987.0,9780306406157.0\nWinds,N/A,see cover")
    assert values(sound, "020") + values(sound, "264", "c") == ["9780306406157", "1987."]
    assert unused(gaps) == ["N/A", "see cover"]
    assert gaps.warnings[0] == "ISBN: 'see cover' is no ISBN"


def test_encoding_is_chosen_where_it_first_matters():
    text = "Title,Description\n" + f"Tides,{'x' * 999}\n" * 200 + "Приливы и отливы,Гавань\n" * 2
    *_, plain, first, last = (source.load() for source in inputs(text.encode("cp1251")))
    assert last.statements[0].value == "Приливы и отливы"
    assert (plain.warnings, len(first.warnings), last.warnings) == ((), 1, ())


def test_stray_byte_far_into_utf8():
    data = ("Title,Note\n" + f"Tidé,{'é' * 9999}\n" * 60).encode() + b"Caf\xe9,x\n"
    descriptions = [source.load() for source in inputs(data)]
    assert {d.statements[0].value for d in descriptions} == {"Tidé", "Café"}
    assert sum(len(d.warnings) for d in descriptions) == 1


def test_encoding_can_be_forced():
    assert said("Title\nŁza, a".encode("cp1250"), encoding="cp1250") == [[("title", "Łza, a")]]


def test_table_without_a_header_or_without_rows():
    assert "row 1 has 'Name', 'Shelf'" in only("Name,Shelf\nTides,A", name="a.csv").error
    assert only("Title,Creator\n").error == "a table with a header and no rows"


def workbook(formats=(), **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
        for cell, number_format in dict(formats).items():
            sheet[cell].number_format = number_format
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


def test_workbook_gives_what_its_csv_gives():
    book = workbook(Items=[["Our items"], [], *csv.reader(TABLE.splitlines())])
    assert (said(book), numbers(book)) == (EXPECTED, numbers(TABLE))
    assert results(book, "a.xlsx")[0].source == "a.xlsx, row 4"


def test_workbook_cells_are_read_as_they_are_shown():
    day = date(1997, 3, 1)
    row = [1984, day, day, day, 9780306406157.0, 306406152, "stray"]
    formats = {"B2": "d/m/yy", "C2": "mmm-yy", "D2": "[$-409]yyyy", "F2": "0000000000"}
    book = workbook(formats, Items=[["Title", "Date", "Date", "Date", "ISBN", "ISBN"], row])
    assert [value for _, value in said(book)[0]] == [
        *("1984", "1997-03-01", "1997-03", "1997", "9780306406157", "0306406152")
    ]
    assert "stray" in unused(only(book))
    assert values(only(book), "020") == ["9780306406157", "0306406152"]


def test_every_sheet_with_a_header_is_read():
    book = workbook(Help=[["Fill it in"]], A=[["Title"], ["Tides"]], B=[["Title"], ["Winds"]])
    assert [r.source for r in results(book)] == ["file, sheet A, row 2", "file, sheet B, row 2"]


def test_workbook_without_the_extra(monkeypatch):
    book = workbook(A=[["Title"], ["Tides"]])
    monkeypatch.setitem(sys.modules, "openpyxl", None)
    assert 'install "openpyxl>=' in only(book).error


def test_sheet_with_data_and_no_header_is_named():
    theses = [["Thesis name", "Student"], ["Winds", "Poe"]]
    book = workbook(A=[["Title"], ["Tides"], ["Rain"]], Theses=theses, Blank=[], New=[["Title"]])
    first, second = results(book, using="lc")
    (warning,) = first.warnings
    assert warning.startswith("sheet Theses is not read: no column is headed Title")
    assert second.warnings == ()


LINK = "https://example.org/a"


@pytest.mark.parametrize(
    ("heading", "shown", "link", "addresses", "left"),
    [
        ("URL", "Link", LINK, [LINK], []),
        ("Identifier", "Click here", LINK, [LINK], []),
        ("URL", f'=HYPERLINK("{LINK}","Link")', None, [LINK], []),
        ("URL", LINK, LINK, [LINK], []),
        ("URL", f"{LINK}2", LINK, [f"{LINK}2"], [LINK]),
        ("URL", "Link", None, [], ["Link"]),
        ("Author", "Roe, Ann", LINK, [], [LINK]),
    ],
)
def test_link_behind_a_cell(heading, shown, link, addresses, left):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["Title", heading])
    book.active.append(["Tides", shown])
    book.active["B2"].hyperlink = link
    book.save(stream)
    result = only(stream.getvalue())
    assert (values(result, "856", "u"), fields(result, "024")) == (addresses, [])
    assert unused(result) == left


@pytest.mark.parametrize("cell", ["long text\nline two, and, more\ncut he", "long te", "a\nb\n"])
def test_table_that_is_cut_off_inside_a_quoted_cell(cell):
    outcomes = results(f'Title,Author,Description\nTides,Poe,x\nWinds,Roe,"{cell}')
    assert titles(outcomes) == ["Tides", "cut off inside a quoted cell, so rows may be missing"]


def test_rows_after_a_quotation_mark_that_is_never_closed_are_in_doubt():
    outcomes = results('Title,Author\nTides,"Roe\nWinds,Poe\nRain,Moe\n')
    assert titles(outcomes) == ["Tides", "Winds", "Rain"]
    assert all("do not pair up" in result.warnings[0] for result in outcomes)


@pytest.mark.parametrize(
    "header",
    ["Year,Title,Author", '\ufeff"year",TITLE,Creator,Shelf', "dc.date,dc.title,dc.creator"],
)
def test_joined_table_has_its_own_columns(header):
    first, second = said(f"Title,Author,Year\nTides,Roe,1999\n{header}\n2001,Winds,Poe")
    assert first == [("title", "Tides"), ("creator", "Roe"), (first[2][0], "1999")]
    assert (second[0][0][:4], second[1:]) == ("date", [("title", "Winds"), ("creator", "Poe")])


def test_works_called_title_and_total():
    outcomes = results("Title,Author,Year\nTitle,Roe,1999\nTotal,,1999\nTotal,,25")
    assert titles(outcomes) == ["Title", "Total", "a total, not a record"]
