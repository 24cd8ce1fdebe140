"""The step as a whole: in each crosswalk, with overlays, and on the command line."""

import json
import pickle

import pytest

from dc2marc import Converter, CrosswalkError
from dc2marc.crosswalk.crosswalk import Crosswalk
from dc2marc.enrich.authorities.linker import MAX_CANDIDATES, AuthorityLinker
from dc2marc.pipeline.conversion import Pipeline
from dc2marc.readers.input import Document, loaded_input
from tests.support.authorities import NAMES, SUBJECTS, add
from tests.support.judges import marclint_complaints
from tests.support.pages import TITLE, as_iso2709, fields, page

ELEMENTS = [
    ("DC.creator", "Marwick, Isolde, 1950-"),
    ("DC.contributor", "Skerry Weir Institute"),
    ("DC.subject", "Sea mills--Ormby--Sketchbooks"),
    ("DC.subject", "weir"),
    ("DC.subject", "Mercury"),
    ("DC.coverage", "Scotland"),
]
PAGE = page(TITLE, *ELEMENTS)


def test_lc(link):
    assert fields(link(*ELEMENTS, crosswalk="lc"), "1", "6", "7") == [
        "650 _0 $a Tide mills $z Ormby $v Sketchbooks",
        f"650 _0 $a Weirs $0 {SUBJECTS}sh99000009",
        f"651 _0 $a Scotland $0 {NAMES}n99000015",
        "653 __ $a Mercury",
        f"700 1_ $a Marwick, Isolde, $d 1950- $e author. $0 {NAMES}n99000001",
        f"710 2_ $a Skerry University. $b Department of Weirs. $0 {NAMES}n99000010",
    ]


def test_unimarc(link):
    assert fields(link(*ELEMENTS, crosswalk="unimarc"), "606", "607", "70") == [
        "606 __ $a Tide mills $y Ormby $j Sketchbooks $2 lc",
        f"606 __ $a Weirs $2 lc $3 {SUBJECTS}sh99000009",
        f"607 __ $a Scotland $2 lc $3 {NAMES}n99000015",
        f"700 _1 $a Marwick $b Isolde $f 1950- $3 {NAMES}n99000001 $4 070",
    ]


def test_marclint_accepts_the_linked_fields(link):
    assert marclint_complaints(as_iso2709(link(*ELEMENTS, ("DC.type", "tide chart")))) == []


@pytest.mark.parametrize("crosswalk", ["lc", "rda", "koha", "unimarc", "usmarc-1997"])
def test_the_control_number_stays_and_nothing_more_is_left_out(index, crosswalk):
    plain = Converter(crosswalk).convert_html(PAGE)
    linked = Converter(crosswalk, authorities=index).convert_html(PAGE)
    assert linked.record.control_number == plain.record.control_number
    assert linked.unused == plain.unused


def test_an_overlay_that_replaces_a_rule_still_gets_its_statements(index, crosswalk_file):
    path = crosswalk_file(
        """
        rules:
          subject: {from: subject, to: "690 __ $a{value}"}
          ours: {from: subject, linked: yes, to: "691 __ $*{authority.topic}$9{authority.id}"}
        """
    )
    assert fields(Converter(path, authorities=index).convert_html(PAGE), "650", "69") == [
        "690 __ $a Mercury",
        "691 __ $a Tide mills $z Ormby $v Sketchbooks",
        f"691 __ $a Weirs $9 {SUBJECTS}sh99000009",
    ]


@pytest.mark.parametrize(
    ("template", "message"),
    [("$*{value}", "takes a linked heading"), ("$a{authority.haeding}", "authority.heading")],
)
def test_mistakes_in_a_template(crosswalk_file, template, message):
    with pytest.raises(CrosswalkError, match=message):
        Crosswalk(crosswalk_file(f'rules: {{a: {{from: subject, to: "690 __ {template}"}}}}'))


def test_an_accepted_candidate_is_linked_even_after_pickling(index):
    markup = page(TITLE, ("DC.creator", "Isolde Marwick"), ("DC.subject", "Mercury"))

    def convert(step):
        pipeline = Pipeline(Crosswalk("rda"), description_steps=[step])
        return pipeline.convert(loaded_input("page", Document(markup))).result

    accepted = {c.value: c.id for c in convert(AuthorityLinker(index)).candidates}
    step = AuthorityLinker(index, accepted)
    result = convert(step)
    assert fields(result, "1", "6") == [
        f"100 1_ $a Marwick, Isolde, $d 1801-1870, $e author. $4 aut $0 {NAMES}n99000002",
        f"651 _0 $a Mercury (Planet) $0 {SUBJECTS}sh99000004",
    ]
    assert result.candidates == ()
    assert convert(pickle.loads(pickle.dumps(step))) == result


def test_candidates_are_bounded(tmp_path):
    words = [f"kelp{letter}{other}" for letter in "abcd" for other in "abcde"]
    rows = (f"{word}{n},{word} (Sense {n})\n" for word in words for n in range(9))
    add(index := tmp_path / "i", "id,label\n" + "".join(rows))
    markup = page(TITLE, *(("DC.subject", word) for word in words))
    candidates = Converter(authorities=index).convert_html(markup).candidates
    assert len(candidates) == MAX_CANDIDATES
    assert sum(candidate.value == words[0] for candidate in candidates) == 5


def test_a_new_link_is_a_change_but_a_new_candidate_is_not(tmp_path):
    (source := tmp_path / "page.html").write_text(page(TITLE, ("DC.subject", "Eel weirs")))

    def delivered(label):
        add(index := tmp_path / "i", f"id,label\nsh99000001,{label}\n")
        results = Converter(authorities=index).convert(source, state=tmp_path / "state")
        return [len(result.candidates) for result in results if result.record]

    assert delivered("Eel weirs (Traps)") == [1]
    assert delivered("Eel weirs (Dams)") == []
    assert delivered("Eel weirs") == [0]


def test_the_report_and_explain(dc2marc, index, tmp_path):
    (tmp_path / "page.html").write_text(PAGE)
    done = dc2marc("page.html", "--authorities", index, "--report", "report", "-o", "out.mrc")
    assert done.returncode == 0
    assert json.loads((tmp_path / "report").read_text())["candidates"][0] == {
        "element": "subject",
        "value": "Mercury",
        "heading": "Mercury",
        "id": f"{SUBJECTS}sh99000003",
        "hint": "topic in lcsh",
        "reason": "it has several meanings",
    }
    shown = dc2marc("explain", "page.html", "--authorities", index).stdout.decode()
    assert "linked to Marwick, Isolde, 1950- in naf: the life dates agree" in shown
    assert "linked to Weirs in lcsh: its plural equals the heading" in shown
    assert "Mercury: it has several meanings; perhaps Mercury (Planet)" in shown


def test_the_index_is_not_overwritten_by_the_output(dc2marc, index, tmp_path):
    (tmp_path / "page.html").write_text(PAGE)
    done = dc2marc("page.html", "--authorities", index, "-o", index)
    assert (done.returncode, "would be overwritten" in done.stderr) == (2, True)
