import pytest

from tests.support.pages import TITLE, convert, fields, meta, rda, unused, values

CC = "https://creativecommons.org/"
LINK = ("DC.identifier", "https://example.org/tides")


def rights(*texts, term="DC.rights"):
    return rda(TITLE, LINK, *[(term, text) if isinstance(text, str) else text for text in texts])


@pytest.mark.parametrize(
    ("text", "path"),
    [
        ("CC BY-NC-ND 4.0", "licenses/by-nc-nd/4.0/"),
        ("cc-by-sa-4.0", "licenses/by-sa/4.0/"),
        ("cc_by_nc_nd_4", "licenses/by-nc-nd/4.0/"),
        ("CCBYNC4.0", "licenses/by-nc/4.0/"),
        ("CC BY 3.0 IGO", "licenses/by/3.0/igo/"),
        ("CC BY 3.0 DE", "licenses/by/3.0/de/"),
        ("CC BY 3.0 at the wish of its author", "licenses/by/3.0/"),
        ("Attribution 4.0 International", "licenses/by/4.0/"),
        ("Creative Commons Attribution Non Commercial 3.0 Unported", "licenses/by-nc/3.0/"),
        ("Attribution-NoDerivs 2.0 UK: England & Wales", "licenses/by-nd/2.0/uk/"),
        (
            "Attribution-NonCommercial-No Derivative Works 3.0 United States",
            "licenses/by-nc-nd/3.0/us/",
        ),
        ("Atribución-NoComercial-SinDerivadas 3.0 España", "licenses/by-nc-nd/3.0/es/"),
        ("Namensnennung - Weitergabe unter gleichen Bedingungen 4.0", "licenses/by-sa/4.0/"),
        ("Atribuição-NãoComercial 4.0 Internacional", "licenses/by-nc/4.0/"),
        ("Attribution - Pas d’Utilisation Commerciale 2.0 France", "licenses/by-nc/2.0/fr/"),
        ("CC0 1.0 Universal", "publicdomain/zero/1.0/"),
        ("Public Domain Mark", "publicdomain/mark/1.0/"),
        (f"Share it freely ({CC}licenses/by/2.1/jp/).", "licenses/by/2.1/jp/"),
        (f"See {CC}licenses/by/4.0/. For data, {CC}publicdomain/zero/1.0/.", "licenses/by/4.0/"),
        # No version, port or licence is invented.
        ("CC BY-NC", ""),
        ("Attribution 3.0 Ormland", ""),
        ("Creative Commons Attribution 4.0, with a condition of no derivatives", ""),
        ("Attribution, non-commercial use and a letter are required.", ""),
        ("Public domain", ""),
        ("The text is CC BY 4.0, and the plates are CC BY-NC 4.0.", ""),
    ],
)
def test_address_of_a_licence(text, path):
    result = rights(text)
    assert len(values(result, "540")) == 1
    assert values(result, "540", "u") == ([CC + path] if path else [])


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (
            f"{CC}licenses/by-nd/3.0/nl/deed.nl",
            "Creative Commons Attribution-NoDerivs 3.0 Netherlands",
        ),
        (f"{CC}publicdomain/mark/1.0/", "Creative Commons Public Domain Mark 1.0"),
        (f"{CC}licenses/by-nc/", "Creative Commons Attribution-NonCommercial (CC BY-NC)"),
        ("cc-by-sa", "Creative Commons Attribution-ShareAlike (CC BY-SA)"),
        (
            "https://rightsstatements.org/page/InC-EDU/1.0/?language=en",
            "In Copyright - Educational Use Permitted",
        ),
        ("Open Data Commons Attribution License v1.0", "Open Data Commons Attribution License 1.0"),
        ("https://opensource.org/licenses/MIT", "MIT License"),
        ("https://example.org/legal", "Terms of use"),
        ("2016 Roe et al.", "© 2016 Roe et al."),
        ("c 2009 Weir Society", "© 2009 Weir Society"),
        ("© Weir Society [year]", "© Weir Society"),
        ("© The Author", "© The Author"),
        ("In the public domain.", "In the public domain."),
        ("Data and metadata may be used freely.", "Data and metadata may be used freely."),
    ],
)
def test_terms_of_use_are_in_words(text, words):
    assert values(rights(text), "540") == [words]


@pytest.mark.parametrize(
    "text",
    [
        "Copyright (c)",
        "Copyright",
        "Derechos de autor 2021",
        "##submission.copyrightStatement##",
        "None stated",
        "index, nofollow",
        "Metadata may be used without restrictions.",
        "I hereby grant the library the right to keep my thesis.",
        "Orm Post",
    ],
)
def test_what_says_nothing_is_reported_and_only_lc_keeps_it(text):
    elements = TITLE, ("DC.publisher", "Orm Post"), ("DC.rights", text)
    assert fields(rda(*elements), "506", "54") == []
    assert text in unused(rda(*elements)) or text == "Orm Post"
    assert values(convert(*elements), "540") == [text]


def test_name_of_the_author_is_no_statement():
    assert fields(rights("Ida Tarn", ("DC.creator", "Tarn, Ida")), "540") == []


def test_one_field_for_one_licence():
    result = rights("CC-BY", "Attribution 2.0 UK: England & Wales", f"{CC}licenses/by/2.0/uk/")
    assert fields(result, "540") == [
        "540 __ $a Creative Commons Attribution 2.0 UK: England & Wales $f CC BY 2.0 UK $2 cc "
        f"$u {CC}licenses/by/2.0/uk/"
    ]


def test_different_licences_stay_apart():
    assert len(fields(rights("CC BY 4.0", "CC BY-NC 4.0", "CC BY 3.0"), "540")) == 3


def test_prose_takes_the_address_of_its_licence():
    prose = "© Ann Roe. Shared under the Creative Commons Attribution License."
    result = rights(f"{CC}licenses/by/4.0/", prose)
    assert fields(result, "540") == [
        f"540 __ $a {prose} $f CC BY 4.0 $2 cc $u {CC}licenses/by/4.0/"
    ]


@pytest.mark.parametrize(("stated", "count"), [("© Ann Roe", 2), ("CC BY", 1)])
def test_linked_licence_adds_to_what_is_stated(stated, count):
    result = rda(TITLE, ("DC.rights", stated), f'<link rel="license" href="{CC}licenses/by/4.0/">')
    assert len(fields(result, "540")) == count
    assert values(result, "540", "u") == [f"{CC}licenses/by/4.0/"]


def test_notice_is_given_once():
    notices = "Copyright (c) 2020 Ann Roe", "Derechos de autor 2020 Ann Roe", "2020 Ann Roe"
    assert values(rights(*notices), "540") == [notices[0]]
    assert values(convert(TITLE, *[("DC.rights", notices[0])] * 2), "540") == [notices[0]]


@pytest.mark.parametrize(
    ("text", "expected"),
    [("Ann Roe", ["542 __ $d Ann Roe"]), ("© Ann Roe", ["540 __ $a © Ann Roe"]), ("(C) 2021", [])],
)
def test_rights_holder_is_a_name(text, expected):
    assert fields(rights(text, term="DCTERMS.rightsHolder"), "54") == expected


@pytest.mark.parametrize(
    ("text", "start", "status"),
    [
        ("info:eu-repo/semantics/openAccess", "506 0_ $a Open access $f", ["0"]),
        ("Access constraints: none", "506 0_ $a Open access $f", ["0"]),
        ("Acesso aberto", "506 0_ $a Open access $f", ["0"]),
        ("http://purl.org/coar/access_right/c_abf2", "506 0_ $a Open access $f", ["0"]),
        ("http://purl.org/coar/access_right/c_14cb", "506 1_ $a Metadata only access", ["1"]),
        ("info:eu-repo/semantics/embargoedAccess", "506 1_ $a Embargoed access", []),
        ("Access is limited to the Orm campus.", "506 1_ $a Access is limited", ["1"]),
        ("Access restricted to staff until 2015.", "506 1_ $a Access restricted", []),
        ("There are no restrictions on access.", "506 0_ $a There are no", ["0"]),
        ("This is an open access article under a CC BY licence.", "540 __ $a This is", ["0"]),
        ("Use is restricted to private study.", "540 __ $a Use is", []),
        ("Reproduction is limited to students.", "540 __ $a Reproduction", []),
        ("info:eu-repo/date/embargoEnd/2099-01-01", "506 1_ $a Embargoed until 2099", ["1"]),
        ("This is not open access.", "540 __ $a This is", []),
        ("CC BY 4.0", "540 __ $a Creative Commons", []),
    ],
)
def test_access(text, start, status):
    result = rights(text)
    (field,) = fields(result, "506", "540")
    assert field.startswith(start)
    assert values(result, "856", "7") == status


def test_statements_that_disagree_give_no_access_status():
    result = rights("openAccess", "closedAccess")
    assert (len(fields(result, "506")), values(result, "856", "7")) == (2, [])


def test_open_licence_of_a_page_outweighs_a_bare_restricted():
    assert fields(rights("CC BY 4.0", ("DC.accessRights", "restricted")), "506") == []


@pytest.mark.parametrize(
    ("end", "expected", "status"),
    [
        ("2099-01-01", ["506 1_ $a Embargoed until 2099-01-01. $g 20990101"], ["1"]),
        ("2009-01-01", [], []),
    ],
)
def test_embargo(end, expected, status):
    result = rda(TITLE, LINK, meta("DC.date.embargoEnd", end), ("DC.rights", "embargoedAccess"))
    assert (fields(result, "506"), values(result, "856", "7")) == (expected, status)
