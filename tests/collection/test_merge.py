import pytest
from hypothesis import given
from hypothesis import strategies as st

from dc2marc.collection.records.merge import merge
from dc2marc.marc.record import overwrite
from tests.collection.cataloguer import edited, field, lines
from tests.support.catalogue import catalogued

FIXED = "008 260101s1997    xx |||||o|||||||| ||eng d"
OLD = catalogued(
    "1",
    FIXED,
    "100 1_ $aMarwick, Isolde,$eauthor.",
    "245 10 $aTides.",
    "520 __ $aA survey of the sound.",
    "653 __ $aharbours",
    "653 __ $aplaceholder",
    "700 1_ $aQuennell, T.,$eauthor.",
    "700 1_ $aVasseur, Ondine,$eauthor.",
)


def merged(own, theirs, *tags):
    record, conflicts = merge(OLD, edited(OLD, *own), edited(OLD, *theirs))
    return lines(record, *tags), len(conflicts)


def test_changes_to_different_fields_are_both_kept():
    own, theirs = (["245"], ["245 10 $aThe tides."]), (["520"], ["520 __ $aNew.", "500 __ $aMap."])
    assert merged(own, theirs, "245", "5") == (
        ["245 10 $a The tides.", "500 __ $a Map.", "520 __ $a New."],
        0,
    )


@pytest.mark.parametrize(
    ("own", "theirs", "expected"),
    [
        ((["520"], ["520 __ $aMine."]), (["520"], ["520 __ $aRewritten."]), ["520 __ $a Mine."]),
        ((["520"], ["520 __ $aMine."]), (["520"], []), ["520 __ $a Mine."]),
        ((["520"], []), (["520"], ["520 __ $aRewritten."]), []),
    ],
    ids=["both replace", "source removes", "cataloguer removes"],
)
def test_correction_stands_when_the_source_changes_the_same_field(own, theirs, expected):
    assert merged(own, theirs, "520") == (expected, 1)


@pytest.mark.parametrize(
    "change", [(["520"], ["520 __ $aSame."]), (["520"], []), ([], ["500 __ $aX"])]
)
def test_source_that_agrees_is_no_conflict(change):
    assert merged(change, change, "5") == (lines(edited(OLD, *change), "5"), 0)


def test_one_of_several_names_is_recognised_after_a_change():
    own = ["700 1_ $a Quennell"], ["700 1_ $aQuennell, Tobias,$eauthor."]
    theirs = (
        ["700 1_ $a Quennell"],
        ["700 1_ $aQuenell, T.,$eauthor.", "700 1_ $aRoe, Ann,$eauthor."],
    )
    found, conflicts = merged(own, theirs, "700")
    assert [line.split()[3] for line in found] == ["Vasseur,", "Quennell,", "Roe,"]
    assert conflicts == 1


def test_removed_keyword_does_not_take_an_unrelated_new_one_with_it():
    own, theirs = (["653 __ $a placeholder"], []), (["653 __ $a placeholder"], ["653 __ $akelp"])
    assert merged(own, theirs, "653") == (["653 __ $a harbours", "653 __ $a kelp"], 0)


def test_record_never_gets_two_main_entries():
    old = edited(OLD, ["100"])
    own, new = edited(old, add=["110 2_ $aSkerry Trust."]), edited(old, add=["100 1_ $aRoe, Ann."])
    record, conflicts = merge(old, own, new)
    assert (lines(record, "1"), len(conflicts)) == (["110 2_ $a Skerry Trust."], 1)


def test_name_that_the_cataloguer_moved_to_another_tag_is_not_added_again():
    own = ["700 1_ $a Vasseur"], ["710 2_ $aVasseur, Ondine,$eauthor."]
    theirs = ["700 1_ $a Vasseur"], ["700 1_ $aVasseur, Ondine J.,$eauthor."]
    found, conflicts = merged(own, theirs, "7")
    assert ([line[:3] for line in found], conflicts) == (["700", "710"], 1)


def fixed(**texts):
    data = FIXED
    for place, text in texts.items():
        data = overwrite(data, 4 + int(place[1:]), text)
    return ["008"], [data]


def test_parts_of_008_are_merged_separately():
    both = fixed(p0="260202", p7="2007", p35="fre")[1]
    assert merged(fixed(p35="fre"), fixed(p0="260202", p7="2007"), "008") == (both, 0)


def test_digits_of_two_years_are_never_mixed():
    assert merged(fixed(p7="1998"), fixed(p7="2007"), "008") == (fixed(p7="1998")[1], 1)


def test_only_the_descriptive_codes_of_the_leader_are_corrected():
    own = OLD._replace(leader="01234cas  2200123 i 4500")
    new = OLD._replace(leader=overwrite(OLD.leader, 17, "3"))
    assert merge(OLD, own, new).record.leader == "00000nas a22000003i 4500"


def test_cataloguers_order_is_kept():
    own = OLD._replace(fields=(*OLD.fields[:-2], *OLD.fields[:-3:-1]))
    record, _ = merge(OLD, own, edited(OLD, add=["500 __ $aMap."]))
    assert [line.split()[3] for line in lines(record, "700")] == ["Vasseur,", "Quennell,"]


_FIELDS = st.builds(
    "{} __ $a{}".format,
    st.sampled_from(["100", "110", "245", "500", "700"]),
    st.text("ab", max_size=4),
).map(field)
_RECORDS = st.lists(_FIELDS, max_size=6).map(lambda fields: OLD._replace(fields=tuple(fields)))


@given(_RECORDS, _RECORDS, _RECORDS)
def test_no_field_of_the_cataloguers_own_is_ever_lost(old, own, new):
    record, _ = merge(old, own, new)
    assert set(own.fields) - set(old.fields) <= set(record.fields) <= {*own.fields, *new.fields}
    assert not (set(old.fields) - set(own.fields)) & set(record.fields)


@given(_RECORDS, _RECORDS)
def test_one_side_alone_decides(old, other):
    assert merge(old, other, old) == (other, [])
    record, conflicts = merge(old, old, other)
    assert (sorted(record.fields), conflicts) == (sorted(other.fields), [])


def test_thousands_of_changes_on_both_sides_are_all_kept():
    own, theirs = ([f"653 __ $a{word} {n}" for n in range(3000)] for word in ("kelp", "weir"))
    found, conflicts = merged(([], own), ([], theirs), "653")
    assert (found[2:], conflicts) == ([line.replace("$a", "$a ") for line in own + theirs], 0)


def test_removed_field_stays_removed_when_the_source_repeats_it():
    assert merged((["653"], []), ([], ["653 __ $aharbours"]), "653") == ([], 0)
