"""Lists of the books on a library's shelves."""

import pytest

from tests.support.files import only, results, titles
from tests.support.judges import marclint_complaints, yaz_complaints
from tests.support.pages import as_iso2709, fields, unused, values

HEADER = "Title,Author,ISBN,Barcode,Item Type,Call Number,Library,URL\n"
KELP = 'Kelp beds,"Roe, Ann",,B1,BK,579.88 ROE,MAIN,\n'


def form_of_item(result, position=23):
    return result.record.get_fields("008")[0].data[position]


@pytest.mark.parametrize(
    "row", [KELP, "Kelp beds,,,,,,MAIN,\n", KELP[:-1] + "https://example.org/k"]
)
@pytest.mark.parametrize("using", ["lc", "rda", "koha"])
def test_printed_book_is_not_online(using, row):
    result = only(HEADER + row, using=using)
    assert (fields(result, "006", "007"), form_of_item(result), result.warnings) == ([], " ", ())
    assert "online" not in repr(result.record).lower()
    assert all(field.startswith("856 42") for field in fields(result, "856"))


def test_printed_book_for_koha():
    result = only(HEADER + KELP, using="koha")
    assert fields(result, "3", "9") == [
        "300 __ $a 1 volume",
        "336 __ $a text $b txt $2 rdacontent",
        "337 __ $a unmediated $b n $2 rdamedia",
        "338 __ $a volume $b nc $2 rdacarrier",
        "942 __ $c BK",
        "952 __ $a MAIN $b MAIN $o 579.88 ROE $p B1 $y BK",
    ]
    assert unused(result) == []
    assert yaz_complaints(as_iso2709(result)) == marclint_complaints(as_iso2709(result)) == []


def test_printed_book_in_unimarc():
    assert fields(only(HEADER + KELP, using="unimarc"), "135") == []


def test_copy_without_a_library_or_an_item_type():
    result = only("Title,Barcode,Pages\nKelp,B1,120", using="koha")
    assert fields(result, "300", "9") == [
        "300 __ $a 120 pages",
        "942 __ $c BK",
        "952 __ $p B1 $y BK",
    ]
    assert "needs a library" in result.warnings[0]


def test_disc_is_not_called_a_volume():
    result = only(HEADER + KELP.replace("BK", "DVD"))
    assert (result.record.leader[6], form_of_item(result, 29)) == ("g", " ")
    assert fields(result, "007", "300", "338") == []


@pytest.mark.parametrize(
    "table", [HEADER + "Kelp,,,,,579 ROE,,https://example.org/k", "Title,Author\nKelp,Roe"]
)
def test_other_rows_stay_online(table):
    assert values(only(table), "338") == ["online resource"]


@pytest.mark.parametrize("isbn", ["", "9780306406157"])
def test_copies_are_items_of_one_record(isbn):
    first = KELP.replace(",,B1", f",{isbn},B1")
    second = first.replace("B1,BK,579.88 ROE,MAIN", "B2,REF,R 579; ROE,EAST")
    kelp, eels = results(HEADER + first + "Eels,,,B3,BK,,MAIN,\n" + second, using="koha")
    assert titles([kelp, eels]) == ["Kelp beds", "Eels"]
    assert fields(kelp, "952") == [
        "952 __ $a MAIN $b MAIN $o 579.88 ROE $p B1 $y BK",
        "952 __ $a EAST $b EAST $o R 579; ROE $p B2 $y REF",
    ]
    assert kelp.record.control_number == only(HEADER + second).record.control_number


def test_what_differs_between_copies_is_reported():
    table = "Title,ISBN,Year,Barcode\nKelp,9780306406157,1987,B1\nKelp,9780306406157,1988,B2"
    result = only(table, using="koha")
    assert [(u.name, u.value) for u in result.unused] == [("row 3, Year", "1988")]


def test_repeated_barcode_gives_one_item():
    result = only(HEADER + KELP + KELP, using="koha")
    assert values(result, "952", "p") == ["B1"]
    assert "row 3 repeats the barcode" in result.warnings[0]


def test_books_that_share_only_a_title_stay_apart():
    outcomes = results("Title,Call number,Barcode\nPoems,821 ROE,B1\nPoems,831 POE,B2")
    assert len({result.record.control_number for result in outcomes}) == 2


def test_crosswalk_names_the_column_of_barcodes(crosswalk_file):
    mine = crosswalk_file("names: {Strichcode: holding.barcode}", extends="koha")
    assert values(only("Titel,Strichcode\nTang,B1", using=mine), "952", "p") == ["B1"]


def test_overlay_with_its_own_value_called_holding_stays_online(crosswalk_file):
    mine = crosswalk_file(
        "values: {holding: Main}\nrules: {held: {to: '590 __ $a{holding}'}}", extends="koha"
    )
    result = only("Title,Author\nKelp,Roe", using=mine)
    assert values(result, "338") + values(result, "590") == ["online resource", "Main"]


@pytest.mark.parametrize("barcode", ["3.1234E+13", "31,234,000,012,345"])
def test_barcode_that_a_spreadsheet_has_spoilt(barcode):
    result = only(f'Title,Barcode,Library\nKelp,"{barcode}",MAIN', using="koha")
    assert (values(result, "952", "p"), unused(result)) == ([], [barcode])
    assert result.warnings[0].endswith("format the column as text")
