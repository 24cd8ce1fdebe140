import pytest

from dc2marc.collection.records.listing import ORDERS
from tests.web.review.collections_on_disk import (
    AWKWARD,
    DUPLICATE,
    FIRST_NOTE,
    SHORT_NOTES,
    TIDES,
    item,
    stored,
    stored_fields,
    upload,
)
from tests.web.running import problem

ALL = SHORT_NOTES + 3


def field(tag, text, indicators="\\\\"):
    return {"tag": tag, "indicators": indicators, "text": text}


def edit(record, *added, **texts):
    """The body that saves a record with more fields, and with new texts such as `_245=`."""
    fields = [f | {"text": texts.get(f"_{f['tag']}", f["text"])} for f in record["fields"]]
    return {"base": record["fields"], "revision": record["revision"], "fields": [*fields, *added]}


def numbers(call, **query):
    return [row["number"] for row in call("GET", "records", **query).json()["records"]]


def test_the_gravest_reasons_come_first(call):
    first, last = (call("GET", "records", page=page).json() for page in (1, 99))
    assert (first["count"], last["page"], last["pages"]) == (ALL, 2, 2)
    assert first["records"][0]["reasons"][0]["label"] == "Guessed name"
    assert [row["number"] for row in last["records"][-2:]] == [DUPLICATE, TIDES]
    counts = {reason["kind"]: reason["count"] for reason in first["filters"]["reasons"]}
    assert {k: n for k, n in counts.items() if n} == {"name": 1, "date": 60, "duplicate": 1}


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ({"search": 'tid "of skerry', "order": "added"}, [TIDES, DUPLICATE]),
        ({"search": "tide", "review": "true"}, [DUPLICATE]),
        ({"reason": "name"}, [AWKWARD]),
        ({"source": 1, "order": "added", "reversed": "true"}, [AWKWARD, DUPLICATE, TIDES]),
        ({"kind": "subject", "value": "Tides"}, [TIDES]),
        ({"status": "delivered"}, []),
        ({"corrected": "true"}, []),
    ],
)
def test_filters(call, query, expected):
    assert numbers(call, **query) == expected


@pytest.mark.parametrize("order", ORDERS)
@pytest.mark.parametrize("is_reversed", ["true", "false"])
def test_neighbours_agree_with_the_list(call, order, is_reversed):
    query = {"order": order, "reversed": is_reversed}
    listed = [None, *numbers(call, **query), *numbers(call, page=2, **query), None]
    for place in (1, 2, 50, 51, ALL):
        found = call("GET", f"records/{listed[place]}/neighbours", **query).json()
        assert (found["previous"], found["next"]) == (listed[place - 1], listed[place + 1])
        assert (found["place"], found["page"]) == (place, 1 if place <= 50 else 2)


def test_a_record_outside_the_list_has_neighbours_in_it(call):
    found = call("GET", f"records/{AWKWARD}/neighbours", reason="date", order="added").json()
    assert (found["previous"], found["place"], found["next"]) == (None, None, FIRST_NOTE)


def test_only_the_selected_records_are_marked_as_seen(call):
    assert call("POST", "records/seen", source=2).json() == {"count": SHORT_NOTES}
    assert numbers(call, review="true") == [AWKWARD, DUPLICATE]


def test_a_reason_that_came_later_is_not_marked_as_seen(call):
    shown = [reason["id"] for reason in call("GET", f"records/{AWKWARD}").json()["reasons"]]
    call(
        "PUT",
        f"records/{AWKWARD}",
        edit(call("GET", f"records/{AWKWARD}").json(), _856="$zNo link"),
    )
    reasons = call("PUT", f"records/{AWKWARD}/seen", {"seen": shown}).json()["reasons"]
    assert {r["kind"]: r["is_seen"] for r in reasons} == {"name": True, "link": False}


def test_saving_what_was_read_changes_nothing(call, path):
    before = stored(path, AWKWARD).record
    record = call("GET", f"records/{AWKWARD}").json()
    assert not call("PUT", f"records/{AWKWARD}", edit(record)).json()["is_corrected"]
    assert stored(path, AWKWARD).record == before


def test_a_finding_stands_at_the_field_that_has_the_fault(call):
    record = call("GET", "records/1").json()
    added = [field("650", "$aGood.", "\\0"), field("650", "$aBad.", "90"), field("65", "$aShort")]
    fields = edit(record, *added, _LDR="00000cam\\a22000003i\\4500")["fields"]
    notes = call("POST", "records/1/check", {"fields": [f for f in fields if f["tag"] != "245"]})
    leader, *_, good, bad, short = notes.json()["rows"]
    assert [f for f in good["findings"] if f["severity"] == "error"] == []
    assert "first indicator is 9" in bad["findings"][0]["message"]
    assert "three digits" in short["findings"][0]["message"]
    assert "will not be saved" in leader["findings"][0]["message"]
    assert [p["label"] for p in leader["positions"]] == ["06", "07", "08", "17", "18", "19"]
    assert (good["change"], good["name"]) == ("added", "Subject added entry – topical term")
    assert [(f["tag"], f["message"]) for f in notes.json()["findings"]] == [
        ("245", "the field is missing")
    ]
    assert [f["tag"] for f in notes.json()["removed"]] == ["245"]


def test_a_stale_edit_is_merged_but_not_saved(call, path):
    record = call("GET", "records/1").json()
    call("PUT", "records/1", edit(record, _245="$aTheirs.", _520="$aTheir summary."))
    answer = call("PUT", "records/1", edit(record, _245="$aMine."))
    assert "has changed this record" in problem(answer, 409)
    merged = {f["tag"]: f["text"] for f in answer.json()["merged"]}
    assert (merged["245"], merged["520"]) == ("$aMine.", "$aTheir summary.")
    changes = {c["after"]["tag"]: c["is_overruled"] for c in answer.json()["changes"]}
    assert changes == {"245": True, "520": False}
    problem(call("POST", "records/1/undo", {"revision": record["revision"]}), 409)
    assert stored_fields(path, TIDES, "245") == ["245 14 $a Theirs."]


def test_a_withdrawn_record_opens_without_a_source(call, path):
    upload(path, "more.xml", item(900, "Gone soon"))
    upload(
        path, "more.xml", item(900, "Gone soon").replace("<header>", '<header status="deleted">')
    )
    (number,) = numbers(call, status="withdrawn")
    assert call("GET", f"records/{number}").json()["title"] == "Gone soon"
    assert call("GET", f"records/{number}/source").json()["statements"] == []


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"_001": "other"}, "001 cannot be changed"),
        ({"_LDR": "short"}, "the leader has 5 characters"),
        ({"_245": "Title"}, "field 245: start the text with a subfield code"),
        ({"_245": "$aA{U+001E}B"}, "delimiter"),
        ({"_245": "$a\ud800"}, "no character"),
    ],
)
def test_a_record_that_could_not_be_delivered_is_refused(call, path, change, cause):
    body = edit(call("GET", "records/1").json(), **change)
    assert call("POST", "records/1/check", body).ok
    assert cause in problem(call("PUT", "records/1", body), 422)
    assert stored(path, TIDES).corrections == 0


def replacement(**changes):
    return {"kind": "publisher", "value": "Skerry Pr.", "new_value": "Other"} | changes


@pytest.mark.parametrize(
    ("request_line", "body", "status", "cause"),
    [
        ("GET records?order=colour", None, 400, "order must be one of"),
        ("GET records?status=lost", None, 400, "status must be one of"),
        ("GET records?reason=none", None, 400, "reason must be one of"),
        ("GET records?page=0", None, 400, "page is a whole number"),
        ("GET records?source=99999999999999999999", None, 400, "source is a whole number"),
        ("GET records?value=Tides", None, 400, "kind must be one of"),
        ("POST records/seen?serch=tide", None, 400, "unknown parameter"),
        ("GET records/999", None, 404, "no record 999"),
        ("GET records/999/source", None, 404, "no record 999"),
        ("GET records/999/neighbours", None, 404, "no record 999"),
        ("GET records/99999999999999999999", None, 404, "nothing is at this address"),
        ("PUT records/1", [], 400, "JSON object"),
        ("PUT records/1", {"base": []}, 400, "must hold the leader"),
        ("POST records/1/check", {"fields": [{"tag": 1}]}, 400, "each field needs"),
        ("POST records/1/undo", {"revision": "1"}, 400, "revision"),
        ("PUT records/1/seen", {"seen": "all"}, 400, "seen"),
        ("PUT records/999/left-out", {"is_left_out": True}, 404, "no record 999"),
        ("POST records/1/headings", {"value": "Tides", "id": "x"}, 409, "not offered"),
        ("GET values?kind=title", None, 400, "kind must be one of"),
        ("POST replacements", replacement(kind="title"), 400, "can be replaced"),
        ("POST replacements", replacement(value=""), 400, "give the value"),
        ("POST replacements", replacement(new_value="Skerry Pr."), 400, "the same"),
        ("POST replacements", replacement(new_value="\ud800"), 400, "no character"),
        ("POST replacements", replacement(new_value="x" * 3000), 400, "longer than"),
        ("POST replacements", replacement(name_kind="body"), 400, "only a name"),
        ("DELETE replacements/7", None, 404, "no replacement 7"),
    ],
)
def test_a_bad_request_is_a_problem(call, request_line, body, status, cause):
    assert cause in problem(call(*request_line.split(), body), status)
