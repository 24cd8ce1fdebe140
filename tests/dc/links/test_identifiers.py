import pytest

from tests.support.pages import TITLE, fields, meta, rda, unused, values

DOI = ["024 7_ $a 10.5555/Ab.1 $2 doi", "856 40 $u https://doi.org/10.5555/Ab.1 $y View by DOI"]


@pytest.mark.parametrize(
    ("value", "scheme", "expected"),
    [
        ("10.5555/Ab.1", "", DOI),
        ("DOI: 10.5555/Ab.1", "", DOI),
        ("info:doi/10.5555/Ab.1", "", DOI),
        ("http://dx.doi.org/10.5555%2FAb.1", "URI", DOI),
        (
            "hdl:0000/12",
            "",
            [
                "024 7_ $a 0000/12 $2 hdl",
                "856 40 $u https://hdl.handle.net/0000/12 $y View by Handle",
            ],
        ),
        ("urn:nbn:xx:1-2", "URI", ["024 7_ $a urn:nbn:xx:1-2 $2 urn"]),
        ("978-0-00-000000-2", "", ["020 __ $a 9780000000002"]),
        ("urn:isbn:0-00-000006-X", "", ["020 __ $a 000000006X"]),
        ("ISBN 9780000000002 (pdf)", "", ["020 __ $a 9780000000002 $q pdf"]),
        ("9780000000003", "ISBN", ["020 __ $z 9780000000003"]),
        ("0000000019", "", []),
        ("ISSN 0000-006x", "", ["022 __ $a 0000-006X"]),
        ("0000-0061", "ISSN", ["022 __ $y 0000-0061"]),
        ("2009-2016", "", []),
        ("pending", "DOI", []),
        ("www.example.org/t", "", ["856 40 $u http://www.example.org/t $y View online"]),
        ("ftp://example.org/t", "", ["856 10 $u ftp://example.org/t $y View online"]),
        ("scan_04.pdf", "", []),
    ],
)
def test_identifiers(value, scheme, expected):
    assert fields(rda(TITLE, meta("DC.identifier", value, scheme=scheme)), "02", "856") == expected


@pytest.mark.parametrize(
    "value", ["http://", "file:///tmp/t.html", r"C:\pages\t.html", "/home/ann/t.html", "../t.html"]
)
def test_identifier_that_leads_nowhere_is_reported(value):
    result = rda(TITLE, ("DC.identifier", value))
    assert (fields(result, "02", "856"), unused(result)) == ([], [value])


def test_relative_address_is_resolved():
    result = rda(TITLE, ("DC.identifier.URI", "7.html"), address="https://example.org/a/view")
    assert values(result, "856", "u") == [
        "https://example.org/a/view",
        "https://example.org/a/7.html",
    ]
