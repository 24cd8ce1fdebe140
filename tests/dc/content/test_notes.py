"""What becomes of the things that repositories put in a description."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support.pages import TITLE, fields, rda, unused, values
from tests.support.records import ABSTRACT, record


def described(*descriptions, **elements):
    return record(description=descriptions, **elements)


@pytest.mark.parametrize(
    ("text", "tag", "written"),
    [
        ("Includes bibliographical references (leaves 41-44).", "504", ""),
        ("Bibliography: p. 88-93.", "504", ""),
        ("Inclui bibliografia", "504", ""),
        ("2nd rev. ed.", "250", ""),
        ("Contents: Tides -- Kelp", "505", "Tides -- Kelp"),
        ("Tides -- Kelp beds -- Eel ladders -- Index", "505", ""),
        ("This work was supported by the Orm Trust.", "536", ""),
        ("Funding: Orm Trust", "536", "Orm Trust"),
        ("A. Roe acknowledges financial support from the Orm Trust.", "536", ""),
        (
            "Comment: Withdrawn, because lemma 2 is wrong",
            "500",
            "Withdrawn, because lemma 2 is wrong",
        ),
        ("This is the author's accepted manuscript.", "500", ""),
        ("Digitized by the Orm Library in 2011.", "500", ""),
        ("Key: G minor", "500", ""),
        ("v.12:no.3 (1881)", "500", ""),
        ("The maps are bound in upside down.", "500", ""),
        ('5" x 7" glass negative', "500", 'Original: 5" x 7" glass negative'),
        ("xii, 88 leaves : ill. ; 28 cm", "300", "1 online resource (xii, 88 leaves)"),
    ],
)
def test_note_goes_to_its_own_field(text, tag, written):
    result = described(text, ABSTRACT)
    assert values(result, tag) == [written or text]
    assert values(result, "520") == [ABSTRACT]


@pytest.mark.parametrize(
    ("text", "tag", "part"),
    [
        ("Access restricted to campus users until 2031.", "506", "campus"),
        ("Copyright 2004 Ann Roe", "540", "Ann Roe"),
        ("Keywords: kelp", "653", "elp"),
        ("Thesis advisor: Ben Poe.", "700", "Poe, Ben, $e degree supervisor"),
        ("ISBN 9780306406157", "020", "9780306406157"),
        ("https://example.org/maps/7/thumbnail.jpg", "856", "$3 Thumbnail"),
        ("Skerry Studies 3(2): 1-9 (2011)", "773", "$t Skerry Studies"),
        ("by Ann Roe.", "245", "$c by Ann Roe"),
        ("Interview", "655", "Interviews"),
    ],
)
def test_description_that_is_another_element(text, tag, part):
    result = described(text, ABSTRACT, creator="Roe, Ann")
    assert part in " ".join(fields(result, tag))
    assert fields(result, "500", "520") == [f"520 __ $a {ABSTRACT}"]


@pytest.mark.parametrize(
    "text",
    [
        *("No abstract available.", "N/A", "Sin resumen", "Abstract:", "Peer reviewed", "Tides"),
        *("International audience", "Marine Sciences", "Department of Rivers, 2007", "scan_04.tif"),
    ],
)
@pytest.mark.parametrize("others", [(), (ABSTRACT,)])
def test_junk_is_kept_only_by_lc(text, others):
    result = described(text, *others, type="Article")
    assert values(result, "520") == [*others]
    assert not fields(result, "500")
    assert text in values(described(text, *others, type="Article", using="lc"), "520")


@pytest.mark.parametrize("using", ["lc", "rda"])
def test_log_of_deposits_reaches_no_record(using):
    log = "Submitted by Ann Roe (roe@example.org) on 2011-02-03T10:00:00Z No. of bitstreams: 1"
    result = described(log, using=using)
    assert "roe@" not in " ".join(fields(result, ""))
    assert unused(result) == [log]


@pytest.mark.parametrize(
    "label", ["Abstract: ", "ABSTRACT ", "Abstract", "Résumé : ", "Resumen. ", "[en] ", "摘要："]
)
def test_label_of_a_summary_is_removed(label):
    assert values(described(label + ABSTRACT), "520") == [ABSTRACT]
    assert values(rda(TITLE, ("description", label + ABSTRACT)), "520") == [ABSTRACT]


@pytest.mark.parametrize(
    "text",
    [
        f"Abstract Expressionism came late to Skerry. {ABSTRACT}",
        f"Abstract ideas are hard to teach. {ABSTRACT}",
        f"Location: nine weirs on the Orm. {ABSTRACT}",
        f"Copyright law has changed twice. {ABSTRACT}",
        "Summary of the harbour's accounts for the year.",
        "This is the final report of the eel survey.",
        "The harbour is protected by a stone wall.",
        "The bridge was funded by a toll on eels.",
        "The vaccine is not available in Skerry.",
        "Patients were scanned with ultrasound.",
        "Letter contains references to the flood.",
        "Medals presented to the crew of the lifeboat.",
        "Originally published in 1920, this book tells of the flood.",
        "Thesis on the eels of the Orm, with maps.",
        "School of fish under the pier",
        "3 men in a boat",
    ],
)
def test_summary_that_resembles_a_note_is_kept(text):
    assert values(described(text, type="Text"), "520") == [text]


def test_abstract_in_a_second_language_is_a_summary():
    chinese = "我们统计了奥姆河九座堰上的鳗鱼梯，并比较了两个冬季的鳗鱼数量。"
    chinese += "多数鳗鱼在夜间通过，水位越高，通过的数量越多。"
    assert values(described(ABSTRACT, chinese), "520") == [ABSTRACT, chinese]


def test_short_caption_of_a_picture_is_its_summary():
    result = described("Boats at low tide.", ABSTRACT, type="Image")
    assert values(result, "520") == ["Boats at low tide.", ABSTRACT]
    assert values(described("Lighthouse", type="Image"), "520") == ["Lighthouse"]


def test_only_abstract_stays_a_summary_though_it_mentions_a_funder():
    text = f"A survey funded by the Orm Trust is described. {ABSTRACT}"
    assert values(described(text, "Lacks its last map."), "520") == [text]


def test_note_on_the_version_is_no_summary_even_if_it_stands_alone():
    text = "Attached is the accepted manuscript, without its figures."
    assert fields(described(text, type="Article"), "500", "520") == [f"500 __ $a {text}"]


def test_department_beside_a_short_abstract():
    abstract = "Ladders were counted on nine weirs."
    result = rda(
        TITLE, ("DCTERMS.abstract", abstract), ("DC.description", "Faculty of Rivers, 2007")
    )
    assert fields(result, "500", "520") == [f"520 3_ $a {abstract}"]


def test_fields_of_dspace():
    result = rda(
        TITLE,
        ("DC.description.degree", "M.S."),
        ("DC.description.version", "Published version"),
        ("DC.description.statementofresponsibility", "by Ann Roe."),
    )
    assert fields(result, "245", "50") == ["245 00 $a Tides / $c by Ann Roe.", "502 __ $b M.S."]


def test_shortened_copy_of_the_abstract_is_not_repeated():
    assert fields(described(f"{ABSTRACT[:70]}...", ABSTRACT), "500", "520") == [
        f"520 __ $a {ABSTRACT}"
    ]


@pytest.mark.parametrize("joined", ["© 2014 Orm Press Ltd. {}", "{} © 2014 Orm Press Ltd."])
def test_copyright_notice_is_split_from_the_abstract(joined):
    result = described(joined.format(ABSTRACT))
    assert values(result, "520") == [ABSTRACT]
    assert "Orm Press" in values(result, "540")[0]


def test_comment_gives_the_number_of_pages():
    result = described(ABSTRACT, "Comment: 12 pages, 3 figures")
    assert values(result, "300") == ["1 online resource (12 pages)"]
    assert values(result, "500") == ["12 pages, 3 figures"]


def test_notes_in_source_and_relation():
    result = record(
        source="10 x 15 cm postcard",
        relation=(
            "Includes bibliographical references.",
            "info:eu-repo/grantAgreement/EC/FP7/1234",
        ),
    )
    assert fields(result, "500", "504", "536", "78") == [
        "500 __ $a Original: 10 x 15 cm postcard",
        "504 __ $a Includes bibliographical references.",
        "536 __ $a Funded by EC, FP7, grant 1234",
    ]


@pytest.mark.parametrize("text", ["No description", "Skerry Studies | Volume: 3 Issue: 2"])
def test_plain_description_of_a_page_that_is_no_summary(text):
    assert not fields(rda(TITLE, ("description", text)), "500", "520")


def test_unknown_refinement_is_not_judged():
    assert values(rda(TITLE, ("DC.description.shelf", "12")), "500") == ["12"]


PIECES = [
    "Abstract",
    "Thesis",
    "Degree",
    "Note",
    ":",
    " ",
    "(",
    ")",
    "[en]",
    "--",
    "©",
    "1",
    " p.",
    "^",
]


@given(st.lists(st.lists(st.sampled_from(PIECES), max_size=6).map("".join), max_size=3))
def test_any_scraps_give_a_record(texts):
    assert record(description=texts, format=texts, source=texts, type="Thesis").record
