import pytest

from dc2marc.dc.values.dates import read_date
from tests.support.files import oai, oai_record, only
from tests.support.pages import TITLE, convert, fields, fixed, rda, unused, values


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("2013-07-19", "2013-07-19"),
        ("2008-01-01T16:10:00+11:00", "2008-01-01"),
        ("2013-06-07T06:03-05:00", "2013-06-07"),
        ("2022-12-22T17:21:54.1100000Z", "2022-12-22"),
        ("2017-11-12T22:22:00-1000", "2017-11-12"),
        ("2017-01-18 T 14:59:36 +0330", "2017-01-18"),
        ("2013-07-18 14:12:56 EDT", "2013-07-18"),
        ("2020-08-25|00h23", "2020-08-25"),
        ("2022-06", "2022-06"),
        ("2010/09", "2010-09"),
        ("2014/12/09", "2014-12-09"),
        ("20051228", "2005-12-28"),
        ("20051228T101500Z", "2005-12-28"),
        ("24 Apr 2013", "2013-04-24"),
        ("October 10, 2011", "2011-10-10"),
        ("2012 Nov 26", "2012-11-26"),
        ("3. März 1999", "1999-03-03"),
        ("1 de agosto de 2001", "2001-08-01"),
        ("2019年5月7日", "2019-05-07"),
        ("Wed, 19 Mar 97 10:15:00 GMT", "1997-03-19"),
        ("Thu, 09/25/2025 - 11:38", "2025-09-25"),
        ("25.01.2022", "2022-01-25"),
        ("05/1998", "1998-05"),
        ("4/6/2016", "2016"),
        ("12/01/2015 00:00:00", "2015"),
        ("2020 Jul-Sep", "2020"),
        ("Spring 1987", "1987"),
        ("©1987", "1987"),
        ("1987-00-00", "1987"),
        ("2019-02-30", "2019-02"),
    ],
)
def test_single_dates(text, expected):
    date = read_date(text)
    assert (str(date.start), date.form) == (expected, "single")


@pytest.mark.parametrize(
    "text",
    [
        "n.d.",
        "12/1/20",
        "0000-00-00",
        "1970-01-01T00:00:00Z",
        "after 1900",
        "MONTHS_WITHHELD:1200",
        "1200 BC",
        "1589204711",
        "1901, 1950 or 1960",
    ],
)
def test_no_guess(text):
    assert read_date(text) is None


@pytest.mark.parametrize(
    ("text", "coded", "imprint"),
    [
        ("1929-1939", "m19291939", "1929-1939."),
        ("1929/39", "m19291939", "1929-1939."),
        ("1929-04-01/1939-09", "m19291939", "1929-1939."),
        ("from May 1929 to June 1939", "m19291939", "1929-1939."),
        ("start=1929; end=1939;", "m19291939", "1929-1939."),
        ("2019-04/2019-09", "s2019    ", "2019."),
        ("2016/01/22 -", "m20169999", "2016-"),
        ("ca. 1920", "s1920    ", "[1920?]"),
        ("[1920?]", "s1920    ", "[1920?]"),
        ("1920s", "q19201929", "[between 1920 and 1929?]"),
        ("between 1901 and 1905", "q19011905", "[between 1901 and 1905?]"),
        ("19th century", "q18001899", "[between 1800 and 1899?]"),
        ("1881; 1882; 1883", "m18811883", "1881-1883."),
        ("before 1945", "quuuu1945", "[not after 1945]"),
        ("circa 1920s", "q19201929", "[between 1920 and 1929?]"),
        ("undated", "nuuuuuuuu", None),
    ],
)
def test_ranges_and_vague_dates(text, coded, imprint):
    result = rda(TITLE, ("DC.date", text))
    assert (fixed(result, 6, 14), values(result, "264", "c")) == (
        coded,
        [imprint] if imprint else [],
    )


@pytest.mark.parametrize(
    ("dates", "year"),
    [
        (
            [("DC.date.modified", "2020"), ("DC.date.created", "2001"), ("DC.date.issued", "2002")],
            "2002",
        ),
        ([("DC.date.modified", "2020"), ("DC.date.created", "2001")], "2001"),
        ([("DC.date.modified", "2020"), ("citation_date", "2003")], "2003"),
        ([("DC.date.accessioned", "2020"), ("DC.date.copyright", "1999")], "1999"),
        (
            [
                ("DC.date", "2020-01-01T10:00Z"),
                ("DCTERMS.modified", "2020-01-01T10:00Z"),
                ("DCTERMS.created", "2004"),
            ],
            "2004",
        ),
        ([("DC.date", "2002"), ("article:published_time", "2019-01-01")], "2002"),
        ([("DC.date", "someday"), ("article:published_time", "2019-01-01")], "2019"),
        ([("citation_online_date", "2014/12/21"), ("citation_publication_date", "2015")], "2015"),
        ([("DC.language", "fa"), ("DC.date.issued", "1389/10/01")], "2010"),
        ([("DC.date", "2021-03-04T09:10:11Z"), ("citation_date", "1987")], "1987"),
        ([("DC.date", "1970-01-01"), ("citation_date", "2015")], "2015"),
        ([("DC.date", "1384/05/12")], "uuuu"),
        ([("DC.language", "la"), ("DC.date.issued", "1389")], "1389"),
    ],
)
def test_date_of_publication_among_several(dates, year):
    assert fixed(rda(TITLE, *dates), 7, 10) == year


def test_modification_date_stands_in_openly():
    result = rda(TITLE, ("DCTERMS.modified", "2020-02-03"))
    assert values(result, "264", "c") == ["[2020?]"]
    assert "no date of publication; DCTERMS.modified stands in for it" in result.warnings


def test_unreadable_date_is_kept_as_text():
    date = ("DC.date", "12/1/20")
    assert fields(convert(TITLE, date), "260", "500") == ["500 __ $a Date: 12/1/20"]
    assert fields(rda(TITLE, date), "500") == ["500 __ $a Date: 12/1/20"]
    assert "cannot be read as a date" in rda(TITLE, date).warnings[0]


def test_rival_date_is_reported():
    assert unused(convert(TITLE, ("DC.date", "1987"), ("DCTERMS.issued", "1990"))) == ["1987"]


def record(*dates, more=""):
    elements = "".join(f"<dc:date>{date}</dc:date>" for date in dates)
    return only(oai(oai_record("oai:example.org:1", f"<dc:title>Tides</dc:title>{elements}{more}")))


@pytest.mark.parametrize(
    ("dates", "imprint"),
    [
        (["2016-03-15T18:31:01Z", "MONTHS_WITHHELD:1200", "2007-08-01"], "2007."),
        (["2016-03-15T18:31:01Z", "NO_RESTRICTION", "undated"], "[2016?]"),
        (["2014-12-22", "2007-09-13"], "2007."),
        (["1970-01-01T08:00:00Z"], "1970."),
        (["2014-12-31T23:00:00Z"], "2015."),
        (["2016-03-15T18:31:01Z", "2099-01-01"], "[2016?]"),
        (["2016-03-15T18:31:01Z", "info:eu-repo/date/embargoEnd/2018-01-01"], "[2016?]"),
    ],
)
def test_plain_dates_of_a_repository_give_one_year_and_no_note(dates, imprint):
    result = record(*dates)
    assert (values(result, "264", "c"), fields(result, "500")) == ([imprint], [])


@pytest.mark.parametrize(
    "embargo", ["info:eu-repo/date/embargoEnd/2099-01-02", "Embargoed until 2 January 2099"]
)
def test_end_of_an_embargo(embargo):
    result = record("2021", embargo)
    assert (fixed(result, 7, 10), values(result, "506", "g")) == ("2021", ["20990102"])


@pytest.mark.parametrize(
    ("dates", "year"),
    [
        (["2016-03-15T18:31:01Z"], "2011"),
        (["2016-03-15"], "2011"),
        (["2010-12-01", "2011-02-01"], "2011"),
        ([], "2011"),
        (["2012"], "2012"),
    ],
)
def test_year_of_the_issue_is_a_witness(dates, year):
    source = "<dc:source>Weir Studies; Vol. 4 No. 2 (2011); 5-9</dc:source>"
    assert fixed(record(*dates, more=source), 7, 10) == year


def test_late_upload_of_an_issue_is_not_its_publication():
    dates = [("DC.Date.created", "2011-10-03"), ("DC.Date.issued", "2012-02-23")]
    cited = [("citation_date", "2011/10/03"), ("citation_journal_title", "Weir Studies")]
    assert fixed(rda(TITLE, *dates, *cited), 7, 10) == "2011"


def test_year_of_digitisation_gives_way_to_that_of_the_original():
    more = "<dcterms:issued>2009</dcterms:issued><dcterms:created>1923</dcterms:created>"
    assert fixed(record(more=more), 7, 10) == "1923"


@pytest.mark.parametrize(
    ("date", "language", "imprint"),
    [
        ("۱۳۹۵/۰۳/۱۰ - ۱۰:۱۵", "", "1395 [2016]"),
        ("1395/11/20", "fa", "1395 [2017]"),
        ("1437/01/05", "ar", "1437 [2015]"),
        ("1437/09/01", "ar", "1437 [2016]"),
        ("2558", "th", "2558 [2015]"),
        ("平成28年3月", "", "平成28 [2016]"),
        ("٢٠١٦", "ar", "2016."),
        ("1350", "ar", None),
    ],
)
def test_other_calendars(date, language, imprint):
    result = rda(TITLE, ("DC.date", date), ("DC.language", language))
    assert values(result, "264", "c") == ([imprint] if imprint else [])


def test_only_the_last_change_is_recorded():
    result = rda(TITLE, *[("DC.date.modified", day) for day in ("2003", "2009-06-02", "2005")])
    assert (values(result, "046", "j"), fields(result, "500")) == (["2009-06-02"], [])


@pytest.mark.parametrize(
    ("path", "imprint"),
    [
        ("news/2019/04/07/eels-are-back", "[2019]"),
        ("handle/2019/04/", "[2021?]"),
        ("handle/2019/0417", "[2021?]"),
    ],
)
def test_date_in_the_address_is_better_than_that_of_the_last_change(path, imprint):
    result = rda(TITLE, ("DC.date.modified", "2021"), address=f"https://example.org/{path}")
    assert values(result, "264", "c") == ([imprint] if imprint else [])
