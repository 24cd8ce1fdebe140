"""What a source gives in parts is written in those parts, and is never guessed again."""

import pytest

from dc2marc.dc.description import Description, Kind, Statement, ValuePart
from dc2marc.readers.input import loaded_input
from tests.support.files import converted
from tests.support.pages import fields


def written(element, value, *parts, using="rda", **details):
    statement = Statement(element, value, parts=tuple(ValuePart(*p) for p in parts), **details)
    description = Description((Statement("title", "Tides"), statement), is_record=True)
    (result,) = converted([loaded_input("record", description)], using)
    return fields(result, *("6" if element == "subject" else "7"), *["110"] * (using == "rda"))


def test_person():
    parts = (
        ("family", "Press and Weir"),
        ("given", "I."),
        ("fuller-form", "Ida"),
        ("dates", "1950-"),
    )
    person = {"kind": Kind.PERSON, "stated_kind": Kind.PERSON, "roles": ("editor",)}
    assert written("contributor", "Press and Weir, I., 1950-", *parts, **person) == [
        "700 1_ $a Press and Weir, I. $q (Ida), $d 1950- $e editor. $4 edt"
    ]


def test_body():
    parts = ("name", "Tarn, Voss; Roe"), ("name", "Eel Unit")
    body = {"kind": Kind.BODY, "stated_kind": Kind.BODY}
    assert written("creator", "Tarn, Voss; Roe. Eel Unit", *parts, **body) == [
        "110 2_ $a Tarn, Voss; Roe. $b Eel Unit, $e author. $4 aut"
    ]


@pytest.mark.parametrize(
    ("using", "expected"),
    [
        ("rda", "651 _0 $a Ormby $x Maps $z Upper Orm $y Great Flood $v Ballads"),
        ("unimarc", "607 __ $a Ormby $x Maps $y Upper Orm $z Great Flood $j Ballads $2 lc"),
    ],
)
def test_subject(using, expected):
    texts = "Ormby", "Maps", "Upper Orm", "Great Flood", "Ballads"
    parts = zip(("place", "topic", "place", "period", "form"), texts, strict=True)
    assert written("subject", "--".join(texts), *parts, using=using, scheme="LCSH") == [expected]


def test_single_heading_is_not_split():
    heading = "Eels, weirs; ladders"
    assert written("subject", heading, ("topic", heading), scheme="LCSH") == [
        f"650 _0 $a {heading}"
    ]
