import pytest

from dc2marc.marc.checks import check_parsed_record, check_record
from dc2marc.marc.standard.definitions import template_problems
from tests.marc.records import (
    BLCMP_LEADER,
    GOOD_008,
    LEADER,
    UNIMARC_LABEL,
    read_one,
    record,
    title,
    write,
)
from tests.support.judges import marclint_complaints

BASE = ("001 tide-7", f"008 {GOOD_008}", "245 00$aEbb.")


def findings(*lines, leader=LEADER):
    kept = [line for line in BASE if line[:3] not in [new[:3] for new in lines]]
    fields = sorted([*kept, *lines], key=lambda line: line[:3])
    return [(f.severity, f.kind, f.tag) for f in check_record(record(*fields, leader=leader))]


def with_008(position, code):
    return f"008 {GOOD_008[:position]}{code}{GOOD_008[position + len(code) :]}"


@pytest.mark.parametrize(
    "line",
    [
        "005 20260115093000.0",
        "006 m     o  d        ",
        "007 cr |n|||||||||",
        with_008(35, "|||"),
        with_008(6, "nuuuuuuuu"),
        with_008(6, "e201903  "),
        with_008(18, "ab  "),
        "020 __$a0-306-40615-2 (pbk.)",
        "006 sqr q o     0    0",
        "041 07$aen$2iso639-1",
        "245 14$aThe owl",
        "245 02$aL'eau",
        "245 04$aal-ʻArab",
        "245 00$aNESCAFÉ®",
        "245 00$aMARÉ\xa0: Úžas",
        "245 03$aἩ θάλασσα",
        "245 00$aEbb$zThe title is the author's own.",
        "264 _1$bSkerry Press$7(dpeaa)XxU",
        "336 __$atext$btxt$2rdacontent",
        "381 __$iVersion:$aRevised$4x",
        "506 0_$aOpen$0https://example.org/open",
        "511 0_$3Side A$aIda Marsh",
        "540 __$aFree to use$1https://example.org/licence",
        "590 99$!local",
        "650 _0$aTides$9123",
        "720 1_$aMarsh, Ida$0(orcid)0$1https://example.org/ida",
        "856 43$uhttps://example.org/a$70$qtext/html$qapplication/pdf",
        "857 40$uhttps://example.org/archive",
        "880 10$6245-01/(N$aОтлив",
        "884 __$adc2marc$g2026-01-15$uhttps://example.org/a$uhttps://example.org/b",
    ],
)
def test_what_is_valid_draws_nothing(line):
    assert findings(line) == []


@pytest.mark.parametrize(
    ("line", "severity", "kind"),
    [
        ("005 20261315093000.0", "error", "date"),
        ("006 m     o  d", "error", "fixed-length"),
        ("006 m     x  d        ", "error", "fixed-code"),
        ("007 cr", "error", "fixed-length"),
        ("007 x", "error", "fixed-code"),
        (with_008(0, "260230"), "error", "date"),
        (with_008(7, "19xx"), "error", "date"),
        (with_008(11, "2020"), "warning", "date"),
        (with_008(15, "GB "), "error", "code"),
        (with_008(23, "x"), "error", "fixed-code"),
        (with_008(35, "deu"), "error", "code"),
        (with_008(35, "scc"), "warning", "obsolete"),
        ("020 __$a0306406153", "error", "number"),
        ("022 __$a1234-5678", "error", "number"),
        ("022 __$l0378-5955", "warning", "obsolete"),
        ("111 2_$aTide Congress$b3rd", "warning", "obsolete"),
        ("041 0_$aFRE ", "error", "code"),
        ("041 0_$aengfre", "warning", "obsolete"),
        ("043 __$aeurope", "error", "code"),
        ("245 04$aOx", "warning", "non-filing"),
        ("245 02$aThe owl", "warning", "non-filing"),
        ("245 0_$aEbb", "error", "indicator"),
        ("245 00$aEbb$aFlow", "error", "subfield-repeated"),
        ("245 00$bflow", "error", "subfield-missing"),
        ("248 00$aEbb", "error", "tag-undefined"),
        ("440 _0$aTides", "warning", "obsolete"),
        ("500 __$a", "error", "empty"),
        ("500 __$aEbb$3", "warning", "empty"),
        ("500 __$aOne\nTwo", "error", "control-character"),
        ("500 __$aCafÃ©", "error", "doubly-encoded"),
        ("500 __$aThe tideâ€™s turn", "error", "doubly-encoded"),
        ("500 __$aÐ»Ð»", "error", "doubly-encoded"),
        ("500 __$aCaf\ufffd", "warning", "character-lost"),
        ("655 _7$aMaps", "error", "source-missing"),
        ("720 __$aMarsh$taut", "error", "subfield-undefined"),
        ("856 40$ubox 7", "error", "address"),
        ("856 4_$b192.0.2.1", "warning", "obsolete"),
        ("880 10$aОтлив", "error", "linkage"),
        ("880 1_$6245-01$aОтлив", "error", "indicator"),
        ("CAT __$aBATCH", "warning", "tag-undefined"),
    ],
)
def test_each_fault_draws_one_finding(line, severity, kind):
    assert findings(line) == [(severity, kind, line[:3])]


def test_marc8_that_has_lost_its_escapes_is_noticed():
    assert [f.kind for f in check_record(record(*BASE[:2], title("$1!0!!2H(B")))] == [
        "character-lost"
    ]
    assert check_record(record(*BASE[:2], title("$19.95(Boxed)"))) == []


def test_repeats_and_order():
    assert findings("245 00$aA", "245 00$aB") == [("error", "field-repeated", "245")]
    assert findings("100 1_$aMarsh", "110 2_$aPort") == [("error", "field-repeated", "110")]
    (finding,) = check_record(record(*BASE, "100 1_$aMarsh"))
    assert (finding.kind, finding.tag) == ("field-order", "100")


def test_008_is_judged_by_the_type_of_record():
    assert findings(with_008(29, "o"), leader="00000nkm a2200000   4500") == []
    assert findings(with_008(29, "o")) == [("error", "fixed-code", "008")]


def test_what_marclint_misses():
    data = write(record("245 00$aEbb.", leader=" " * 24))
    assert marclint_complaints(data) == []
    found = check_parsed_record(read_one(data))
    assert [(f.kind, f.tag) for f in found] == [("leader-code", "")] * 3 + [
        ("field-missing", "008")
    ]


@pytest.mark.parametrize("fixed", ["240102s2020 xx o 000 0 eng d", "20" + GOOD_008])
@pytest.mark.parametrize("form", ["xml", "mrc", "mrk", "json"])
def test_008_of_the_wrong_length_is_measured_and_never_trimmed(fixed, form):
    parsed = read_one(write(record(f"008 {fixed}", BASE[2]), form=form))
    (finding,) = check_parsed_record(parsed)
    assert f"has {len(fixed)} characters, and must have 40" in finding.message


def test_leader_of_the_wrong_length_is_measured():
    data = write(record(*BASE), form="xml").replace(b"   4500", b" 4500")
    parsed = read_one(data)
    assert "has 22 characters, not 24" in parsed.findings[0].message
    assert read_one(write(parsed.record)).record.leader.endswith("4500")


@pytest.mark.parametrize(
    ("leader", "line"),
    [
        (UNIMARC_LABEL, "200 1_$aEbb"),
        (BLCMP_LEADER, "248 10$gEbb"),
        ("00000nz  a2200000n  4500", "150 __$aTides"),
        ("00000nam a3200000   45  ", "245 000$aEbb"),
    ],
)
def test_other_formats_get_structural_checks_only(leader, line):
    assert check_record(record(line, leader=leader)) == []
    assert [f.kind for f in check_record(record(line + "\x07", leader=leader))] == [
        "control-character"
    ]


def test_template_problems():
    assert template_problems("245", [None, None], ["a", "b"]) == []
    assert template_problems("952", ["x", "y"], ["!"]) == template_problems("690", "  ", "a") == []
    assert template_problems("050", "  ", "at") == [
        "field 050: the second indicator is blank; it must be 0 or 4",
        "field 050: $t is not defined",
    ]
    assert len(template_problems("490", [" ", None], ["a"])) == 1
