import pytest

from tests.support.pages import TITLE, convert, fields, meta, rda, unused, values

ORCID = "https://orcid.org/0000-0000-0000-001X"


def names(*elements):
    return values(convert(TITLE, *elements), "720")


@pytest.mark.parametrize(
    ("value", "expected"),
    [
        ("Ann Roe; Ben Poe;", ["Ann Roe", "Ben Poe"]),
        ("Roe, Ann||Poe, Ben", ["Roe, Ann", "Poe, Ben"]),
        ("Ann Roe and Ben Poe", ["Ann Roe", "Ben Poe"]),
        ("Ann Roe, Ben Poe, and Cy de Moe", ["Ann Roe", "Ben Poe", "Cy de Moe"]),
        ("Ann Roe, Ben Poe, Jr., Cy Moe", ["Ann Roe", "Ben Poe, Jr.", "Cy Moe"]),
        ("Roe, Ann and Poe, Ben", ["Roe, Ann", "Poe, Ben"]),
        ("Roe, A., Poe, B. C., & Moe, C.", ["Roe, A.", "Poe, B. C.", "Moe, C."]),
        ("Roe, Ann, Poe, Ben", ["Roe, Ann", "Poe, Ben"]),
        ("Ann Roe1, Ben Poe2", ["Ann Roe", "Ben Poe"]),
        ("Ann Roe for Harbour News", ["Ann Roe"]),
        ("John Smith, Kate Jones", ["John Smith", "Kate Jones"]),
        ("Ann Roe, David Henry", ["Ann Roe", "David Henry"]),
        ("Roe AB, Poe C", ["Roe AB", "Poe C"]),
        ("Ann B. Roe, Ben C. Poe", ["Ann B. Roe", "Ben C. Poe"]),
        ("Ann Roe et al.", ["Ann Roe"]),
        ("Roe, A., Poe, J. R., & Moe, D. R.", ["Roe, A.", "Poe, J. R.", "Moe, D. R."]),
        ("Roe JR, Poe K, Moe MD", ["Roe JR", "Poe K", "Moe MD"]),
        ("Роев И. И., Поев П. П.", ["Роев И. И.", "Поев П. П."]),
        ("潮三，浪四，港五", ["潮三", "浪四", "港五"]),
        ("潮田太郎、波木花子", ["潮田太郎", "波木花子"]),
        ("Ann Roe y Ben Poe", ["Ann Roe", "Ben Poe"]),
        ("Ann Roe / Ben Poe", ["Ann Roe", "Ben Poe"]),
        ("By Ann Roe, Ben Poe", ["Ann Roe", "Ben Poe"]),
        ("By Ann Roe, KSK", ["Ann Roe"]),
        ("Ann Roe, Ben Poe and Harbour News", ["Ann Roe", "Ben Poe", "Harbour News"]),
        ("corporateName=Tides Office; address=Box 9 Skerry", ["Tides Office"]),
        ("personalName=Roe, Ann; contact=+44 1632 960777", ["Roe, Ann"]),
        ("c=XX; o=Skerry; ou=Tides; ou=Tables", ["Skerry. Tides. Tables"]),
        ("Marea GmbH, Flut und Ebbe GmbH", ["Marea GmbH, Flut und Ebbe GmbH"]),
        ("Marea GmbH, Ebbe GmbH", ["Marea GmbH", "Ebbe GmbH"]),
        ("BY ANN ROE (STAFF WRITER)", ["ANN ROE"]),
        ("By Ann Roe and Ben Poe, Harbour Times", ["Ann Roe", "Ben Poe"]),
        ("Von Ann Roe", ["Ann Roe"]),
        ("Ann Roe | KSKY", ["Ann Roe"]),
        ("Ann Roe, Science Editor, Harbour News", ["Ann Roe"]),
        ("Ann Roe, University of Skerry, North Ronay", ["Ann Roe"]),
        ("Roe, Ann, University of Skerry", ["Roe, Ann"]),
        ("Roe, Ann [USK]", ["Roe, Ann"]),
        ("Roe, Ann L., ann@example.org.", ["Roe, Ann L."]),
        ('"Ann Roe" <ann@example.org>', ["Ann Roe"]),
        ("ann@example.org (Ann Roe)", ["Ann Roe"]),
        ("Ann Roe, tel. 01632 960777", ["Ann Roe"]),
        ("Roe, Ann, 4 Quay Street, Skerry", ["Roe, Ann"]),
        ("Name.Given:Ann; Name.Family:Roe; Employer:Trust", ["Roe, Ann"]),
        ("fn:Ann Roe; org:Trust; email:ann@example.org", ["Ann Roe"]),
    ],
)
def test_names_in_one_value(value, expected):
    assert names(("DC.creator", value)) == expected


@pytest.mark.parametrize(
    "value",
    [
        "Roe, Ann, 1901-1980",
        "Roe, Ann (1901-1980)",
        "Roe, Ann, 1901-",
        "Roe, A. B. (Ann Bea), 1901-1980",
        "Roe, Ann, Jr.",
        "Roe III, Alan B.",
        "Von Roe, Ann",
        "Ana Roe y Poe",
        "Roe y Poe, Ana",
        "dpa",
        "Pereira Roe, Ana María",
        "Pereira Júnior, Ilo Jardel de",
        "Centre for Tides and Storms",
        "Ministry of Kelp, Storms and Tides",
        "Harbour Works, Inc.",
        "Roe & Poe",
        "University of Skerry (USK)",
        "Skerry (Scotland). Harbour Board",
        "bell roe",
        "潮田太郎",
    ],
)
def test_one_name_is_left_whole(value):
    assert names(("DC.creator", value)) == [value]


@pytest.mark.parametrize(
    "value",
    [
        "root",
        "hwadmin",
        "aroe",
        "ann_roe",
        "ann.roe",
        "Administrator",
        "Super User",
        "[s.n.]",
        "Staff Reporter",
        "Unknown",
        "4711",
        "[node:author]",
        "Copyright Marea GmbH",
        "Developed By Marea",
        "https://example.org/ann",
    ],
)
def test_logins_and_notices_are_reported(value):
    result = rda(TITLE, ("DC.creator", value))
    assert fields(result, "1", "7") == []
    assert unused(result) == [value]


@pytest.mark.parametrize(
    ("name", "value", "expected"),
    [
        ("DC.creator", "Roe, Ann", "100 1_ $a Roe, Ann,"),
        ("DC.creator", "Ann B. Roe", "100 1_ $a Roe, Ann B.,"),
        ("DC.creator", "Dr. Ann Roe, PhD", "100 1_ $a Roe, Ann,"),
        ("DC.creator", "Alan Roe Jr.", "100 1_ $a Roe, Alan, $c Jr.,"),
        ("DC.creator", "Ann Roe (1901-1980)", "100 1_ $a Roe, Ann, $d 1901-1980,"),
        ("DC.creator", "Roe, Ann, 1950-", "100 1_ $a Roe, Ann, $d 1950-"),
        ("DC.creator", "Roe, A. (Ann)", "100 1_ $a Roe, A. $q (Ann),"),
        ("DC.creator.personalName", "Ann van der Roe", "100 1_ $a Roe, Ann van der,"),
        ("DC.creator.personalName", "Ann De Roe", "100 1_ $a De Roe, Ann,"),
        ("DC.creator.personalName", "Roe AB", "100 1_ $a Roe, A. B.,"),
        ("DC.creator.personalName", "Ondine", "100 0_ $a Ondine,"),
        ("DC.creator.personalName", "潮田 太郎", "100 0_ $a 潮田 太郎,"),
        ("DC.creator.personalName", "The Kelp Consortium", "110 2_ $a The Kelp Consortium,"),
        ("DC.creator.corporateName", "Roe and Poe", "110 2_ $a Roe and Poe,"),
        ("DC.creator", "Skerry Harbour Trust", "110 2_ $a Skerry Harbour Trust,"),
        ("DC.creator", "Roe, D.R.", "100 1_ $a Roe, D. R.,"),
        ("DC.creator", "Roe, J.R.", "100 1_ $a Roe, J. R.,"),
        ("DC.creator", "Roe, M.D.", "100 1_ $a Roe, M. D.,"),
        ("DC.creator", "Roe, Md", "100 1_ $a Roe, Md,"),
        ("DC.creator", "Ann B. Roe, M.D.", "100 1_ $a Roe, Ann B.,"),
        ("DC.creator", "Ann Roe MA", "100 1_ $a Roe, Ann,"),
        ("DC.creator", "Press, Ann", "100 1_ $a Press, Ann,"),
        ("DC.creator", "Roe, KSK", "100 1_ $a Roe, K. S. K.,"),
        ("DC.creator", "Роев И. И.", "100 1_ $a Роев, И. И.,"),
        ("DC.creator.personalName", "Роев Иван Иванович", "100 1_ $a Роев, Иван Иванович,"),
        ("DC.creator", "Quiet Harbour", "110 2_ $a Quiet Harbour,"),
        ("DC.creator", "Zorvath", "720 __ $a Zorvath,"),
    ],
)
def test_heading_only_where_the_kind_is_known(name, value, expected):
    assert fields(rda(TITLE, (name, value)), "1", "7") == [f"{expected} $e author. $4 aut"]


def test_spanish_double_surname():
    result = rda(TITLE, ("DC.language", "es"), ("citation_author", "Ana Pereira Roe"))
    assert fields(result, "100") == ["100 1_ $a Pereira Roe, Ana, $e author. $4 aut"]


@pytest.mark.parametrize(
    "statement",
    [
        meta("DC.contributor.editor", "Roe, Ann"),
        meta("DC.contributor", "(ROLE=edt) Roe, Ann"),
        meta("DC.creator", "Roe, Ann (ed.)"),
        meta("DC.creator", "Roe, Ann, editor"),
        meta("DC.creator.personalName", "Edited by Ann Roe"),
    ],
)
def test_an_editor_is_no_main_entry(statement):
    assert fields(rda(TITLE, statement), "1", "7") == ["700 1_ $a Roe, Ann, $e editor. $4 edt"]


def test_unknown_role_gets_no_code():
    result = convert(TITLE, ("DC.contributor", "(ROLE=Tide-watcher) Ann Roe"))
    assert fields(result, "720") == ["720 __ $a Ann Roe $e tide-watcher"]


def test_same_name_once_with_all_its_roles():
    result = rda(
        TITLE,
        ("DC.contributor", "Ann Roe"),
        ("DC.creator", "Roe, Ann"),
        ("DC.contributor.illustrator", "ROE, Ann"),
    )
    assert fields(result, "1", "7") == [
        "100 1_ $a Roe, Ann, $e author, $e illustrator. $4 aut $4 ill"
    ]


@pytest.mark.parametrize(
    "two",
    [
        ("Li, Yang", "Yang, Li"),
        ("Roe, Al, 1850-1910", "Roe, Al, 1880-1950"),
        ("Al Roe Jr.", "Al Roe Sr."),
    ],
)
def test_namesakes_stay_apart(two):
    assert names(*(("DC.creator", name) for name in two)) == list(two)


@pytest.mark.parametrize(
    "elements",
    [
        [("DC.creator", f"Ann Roe ({ORCID})")],
        [("DC.creator", "Roe, Ann; ORCID: 0000-0000-0000-001X")],
        [("DC.creator", "Ann Roe"), ("DC.creator.orcid", ORCID)],
        [
            ("DC.creator", "Roe, Ann"),
            ("citation_author", "Ann Roe"),
            ("citation_author_orcid", ORCID),
        ],
    ],
)
def test_orcid(elements):
    assert fields(rda(TITLE, *elements), "1", "7") == [
        f"100 1_ $a Roe, Ann, $e author. $4 aut $1 {ORCID}"
    ]


def test_orcid_with_a_wrong_check_digit_is_not_asserted():
    result = rda(TITLE, ("DC.creator", "Roe, Ann"), ("DC.creator.orcid", "0000-0000-0000-0011"))
    assert values(result, "100", "1") == []
    assert unused(result) == ["0000-0000-0000-0011"]


@pytest.mark.parametrize(
    "elements",
    [
        [
            ("DC.contributor", "Ann Roe"),
            ("DC.contributor", "Ben Poe"),
            ("DC.identifier", "doi:10.5555/1"),
        ],
        [
            ("DC.creator", "Ann Roe"),
            ("DC.contributor", "Ben Poe"),
            ("citation_authors", "Roe, A.; Poe, B."),
        ],
        [("DC.creator", "Ann Roe"), ("citation_author", "Ann Roe"), ("citation_author", "Ben Poe")],
        [
            ("DC.creator", "Ann Roe, Ben Poe"),
            ("citation_author", "Ann Roe"),
            ("citation_author", "Ben Poe"),
        ],
        [("DC.creator", "admin"), ("citation_author", "Ann Roe"), ("citation_author", "Ben Poe")],
    ],
)
def test_authors_pieced_together(elements):
    assert fields(convert(TITLE, *elements), "720") == [
        "720 __ $a Ann Roe $e author",
        "720 __ $a Ben Poe $e author",
    ]


def test_publishers_contact_details_are_no_part_of_its_name():
    result = convert(
        TITLE,
        ("DC.publisher", "Marea, Inc., 4 Quay Street, Skerry, 01632 960777, info@example.org"),
    )
    assert fields(result, "26", "27") == [
        "260 __ $b Marea, Inc.",
        "270 __ $a 4 Quay Street, Skerry $k 01632 960777 $m info@example.org",
    ]


def test_grouped_orcids_are_paired_or_left():
    authors = ("citation_author", "Ann Roe"), ("citation_author", "Ben Poe")
    orcids = ("citation_author_orcid", ORCID), ("citation_author_orcid", "0000-0000-0000-0028")
    assert values(rda(TITLE, *authors, *orcids), "100", "1") == [ORCID]
    assert "$1" not in "".join(
        fields(rda(TITLE, *authors, ("citation_author", "Cy Moe"), *orcids), "1", "7")
    )


def test_co_authors_with_the_same_initial():
    creators = [("DC.creator", name) for name in ("Wu, Y.", "Li, J.", "Wu, Y.")]
    listed = [("citation_author", name) for name in ("Yan Wu", "Jun Li", "Yu Wu")]
    assert names(*creators, *listed) == ["Yan Wu", "Jun Li", "Yu Wu"]
    assert unused(convert(TITLE, *creators)) == ["Wu, Y."]


def test_company_does_not_make_a_body_a_person():
    result = rda(
        TITLE, ("DC.creator", "Roe, Ann"), ("DC.creator", "Tides Canada"), ("DC.creator", "Ben Poe")
    )
    assert (values(result, "700"), values(result, "710")) == (["Poe, Ben,"], ["Tides Canada,"])


@pytest.mark.parametrize(
    "elements",
    [
        [("DC.type", "Thesis"), ("DC.identifier", "doi:10.5555/1")],
        [("citation_author", "Roe, Ann")],
    ],
)
def test_contributor_who_is_no_author(elements):
    assert "720 __ $a Roe, Alan" in fields(
        convert(TITLE, ("DC.contributor", "Roe, Alan"), *elements), "720"
    )


def test_prose_about_funding_is_a_note():
    prose = "Funded by grant 1234567; the authors thank Ben Poe"
    assert fields(rda(TITLE, ("DC.Contributor.Sponsor", prose)), "536", "7") == [
        f"536 __ $a {prose}"
    ]


def test_structured_publisher():
    result = convert(TITLE, ("DC.publisher", "corporateName=Tides Office; address=Box 9 Skerry"))
    assert fields(result, "26", "27") == ["260 __ $b Tides Office", "270 __ $a Box 9 Skerry"]


@pytest.mark.parametrize("name", ["ScholarWorks@USkerry Northport", "DigitalCommons@USK"])
def test_an_at_sign_in_a_name_is_no_mail_address(name):
    assert fields(convert(TITLE, ("DC.publisher", name)), "26", "27") == [f"260 __ $b {name}"]
