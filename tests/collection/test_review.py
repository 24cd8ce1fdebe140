import pytest

from dc2marc.collection.records.editing import leave_out, mark_all_seen, mark_seen, save_correction
from dc2marc.collection.records.listing import Selection, count_records, list_records, totals
from dc2marc.marc.record import overwrite
from tests.collection.cataloguer import complete
from tests.support.pages import page

ENGLISH = "How the tides of the northern sound were measured during the winter of that year"
UNSTATED = complete(4).replace("<d:language>en</d:language>", "")


def add_item(ann, repository, title, more, number=4):
    repository.change(number, title, more)
    assert ann.harvest() == []


def test_unused_value_is_no_reason(ann, repository):
    add_item(ann, repository, "Seals", complete(4, '<postcode xmlns="urn:own">SK1 2AB</postcode>'))
    assert ann.titles(needs_review=True) == []


def test_gravest_reasons_and_records_come_first(ann, repository):
    add_item(ann, repository, "Seals", complete(4, creator=""))
    add_item(ann, repository, ENGLISH, "", number=5)
    assert ann.reasons(5) == ["language", "link", "date", "author"]
    assert ann.titles("review") == [ENGLISH, "Seals", "Tides", "Gulls", "Kelp"]
    found = totals(ann.collection)
    assert (found.needs_review, found.by_reason["author"], found.by_status) == (2, 2, {"new": 5})


def test_correction_settles_a_gap_and_a_guess(ann, repository):
    add_item(ann, repository, "Seals", complete(4, creator="Zorbu Quellix", date=""))
    assert ann.reasons(4) == ["name", "date"]
    ann.correct(4, remove=["100", "110", "720"], add=["110 2_ $aZorbu Quellix (Firm)"])
    assert ann.reasons(4) == ["date"]
    (fixed,) = ann.lines("008", number=4)
    ann.correct(4, remove=["008"], add=[overwrite(fixed, 10, "s1997    ")])
    assert ann.reasons(4) == []


def test_failed_check_is_a_reason(ann, repository):
    ann.correct(add=["650 9X $aTides"])
    assert set(ann.reasons()) == {"check"}


@pytest.mark.parametrize(
    ("title", "more", "shared"),
    [
        ("Seals", complete(1), "link"),
        ("Tides of the sound", complete(4), "title, author and year"),
        ("Seals", complete(4, "<d:identifier>doi:10.5555/Tides</d:identifier>"), "DOI"),
    ],
)
def test_only_the_later_of_two_duplicates_is_marked(ann, repository, title, more, shared):
    doi = "<d:identifier>doi:10.5555/tides</d:identifier>"
    add_item(ann, repository, "Tides of the sound", complete(1, doi), number=1)
    add_item(ann, repository, title, more)
    (reason,) = ann.details(4).listed.open_reasons
    assert f"{ann.details().listed.control_number} has the same {shared}" in reason.text
    assert ann.reasons(1) == []
    leave_out(ann.collection, 1)
    assert ann.reasons(4) == []
    leave_out(ann.collection, 1, is_left_out=False)
    assert ann.reasons(4) == ["duplicate"]


def test_second_input_with_the_same_number_is_named(ann):
    for name in ("a.html", "b.html"):
        ann.add(
            "upload", name, page(("DC.title", name), ("DC.identifier", "doi:10.5555/1")).encode()
        )
    ann.harvest()
    (row,) = ann.rows()
    assert "b.html describes the same resource differently" in row.open_reasons[-1].text


def test_held_record_is_delivered_once_it_is_seen(ann, repository):
    add_item(ann, repository, "Seals", complete(4, creator=""))
    ann.set(holds_back=True)
    assert [title for _, title in ann.deliver()] == ["Tides", "Gulls", "Kelp"]
    assert len(ann.deliver(everything=True)) == 3
    mark_seen(ann.collection, 4, ann.details(4).listed.open_reasons)
    assert ann.deliver() == [("n", "Seals")]
    add_item(ann, repository, "Grey seals", complete(4, creator=""))
    assert ann.deliver() == [("c", "Grey seals")]
    add_item(ann, repository, "Grey seals", complete(4, creator="", date=""))
    assert (ann.reasons(4), ann.deliver()) == (["date"], [])
    ann.set(holds_back=False)
    assert ann.deliver() == [("c", "Grey seals")]


def test_one_kind_of_reason_is_marked_or_ignored_for_all(ann, repository):
    add_item(ann, repository, ENGLISH, UNSTATED)
    add_item(ann, repository, f"{ENGLISH} again", "", number=5)
    assert mark_all_seen(ann.collection, Selection(reason="language")) == 2
    assert (ann.reasons(4), ann.reasons(5)) == ([], ["link", "date", "author"])
    ann.set(ignored_reasons=("link", "author"))
    assert ann.reasons(5) == ["date"]


@pytest.mark.parametrize(
    ("typed", "is_found"),
    [
        ("crepuscule", True),
        ("VASS crép", True),
        ('"au crépuscule"', True),
        ('"crépuscule au"', False),
        ("潮汐", True),
        ("10.5555/dusk", True),
        ("crépuscule gulls", False),
        ('port" (* NEAR', False),
    ],
)
def test_search(ann, repository, typed, is_found):
    more = "<d:subject>中国潮汐表</d:subject><d:identifier>doi:10.5555/dusk</d:identifier>"
    add_item(ann, repository, "Le port au crépuscule", complete(4, more, "Vasseur, Ondine"))
    assert [row.number for row in ann.rows(search=typed)] == [4] * is_found


def test_search_follows_a_correction(ann, repository):
    ann.correct(remove=["245"], add=["245 10 $aCurrents."])
    assert (ann.titles(search="currents"), ann.titles(search="tides")) == (["Currents"], [])


def test_titles_are_sorted_without_their_articles_and_paged(ann, repository):
    add_item(ann, repository, "The harbour", complete(4))
    assert ann.titles("title") == ["Gulls", "The harbour", "Kelp", "Tides"]
    rows = list_records(
        ann.collection, Selection(), order="title", is_reversed=True, offset=1, limit=2
    )
    assert [row.title for row in rows] == ["Kelp", "The harbour"]
    assert count_records(ann.collection, Selection(source=1, status="new")) == 4


def test_constant_fields_hide_no_gap_and_make_no_duplicate(ann):
    rules = (
        '{own: {to: "710 2_ $aHarbour Studies"}, help: {to: "856 40 $uhttps://example.org/help"}}'
    )
    ann.set(overlay=f"version: 1\nrules: {rules}")
    ann.add("upload", "list.csv", b"Title,Date,Language\nTides,1997,en\nKelp,1997,en\n")
    ann.harvest()
    assert len(ann.lines("710", "856", number=2)) == 2
    assert (ann.reasons(2), ann.details(2).listed.author) == (["link", "author"], "")
    ann.correct(2, add=["710 2_ $aSkerry Trust"])
    assert ann.reasons(2) == ["link"]


def test_corrected_date_in_008_does_not_settle_a_guessed_language(ann, repository):
    summary = "The tides of the sound were measured every day for a year, and they are listed here."
    elements = complete(1, f"<d:description>{summary}</d:description>")
    repository.change(1, "Tides", elements.replace("<d:language>en</d:language>", ""))
    ann.harvest()
    for old, new, reasons in [("1997", "1998", ["language"]), ("eng", "fre", [])]:
        details = ann.details()
        fields = (
            f._replace(data=f.data.replace(old, new)) if f.tag == "008" else f
            for f in details.record.fields
        )
        record = details.record._replace(fields=tuple(fields))
        save_correction(ann.collection, 1, record, details.listed.revision)
        assert ann.reasons() == reasons
