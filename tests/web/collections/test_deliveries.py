"""Downloading a collection, and taking an edited download back."""

import pytest

from dc2marc.collection.file import Collection
from dc2marc.collection.records.editing import leave_out
from tests.web.collections.calling import lines, records_in
from tests.web.review.collections_on_disk import item, stored_fields, upload
from tests.web.running import problem


@pytest.fixture(autouse=True)
def _three_records(theses):
    upload(theses.file, "a.xml", item(1, "Tides"), item(2, "Kelp"), item(3, "Marées"))


def deliver(theses, **query):
    return theses.download("deliveries", {"counts": theses("GET")["waiting"]}, **query)


@pytest.mark.parametrize(
    ("form", "charset"), [("mrc", "marc-8"), ("xml", "utf-8"), ("json", "utf-8")]
)
def test_all_records_are_the_command_lines_bytes_and_move_no_mark(theses, dc2marc, form, charset):
    expected = dc2marc(
        "collection", "export", theses.file, "--all", "-t", form, "--charset", charset
    )
    assert theses.download("export", to=form, charset=charset) == expected.stdout
    assert theses("GET")["waiting"]["new"] == 3


def test_a_delivery_holds_the_changes_and_can_be_downloaded_again(theses):
    theses("GET", "deliveries")
    first = deliver(theses)
    assert len(records_in(first)) == 3
    upload(theses.file, "a.xml", item(1, "Neap tides"), item(2, "Kelp"), item(4, "Gulls"))
    assert theses("GET")["waiting"] == {"new": 1, "changed": 1, "withdrawn": 1}
    assert sorted(record.leader[5] for record in records_in(deliver(theses))) == ["c", "d", "n"]
    assert [found["number"] for found in theses("GET", "deliveries")["deliveries"]] == [2, 1]
    assert theses.download("deliveries/1/file") == first
    assert "no delivery 3" in problem(theses.send("POST", "deliveries/3/file"), 400)


def test_no_mark_moves_if_the_user_saw_other_numbers_or_the_form_is_wrong(theses):
    seen = {"counts": theses("GET")["waiting"]}
    problem(theses.send("POST", "deliveries", seen, to="xml", charset="marc-8"), 400)
    with Collection(theses.file) as collection:
        leave_out(collection, 1)
    problem(theses.send("POST", "deliveries", seen), 409)
    assert theses("GET", "deliveries")["deliveries"] == []


def test_a_file_is_fetched_once_and_leaves_nothing_behind(theses):
    address = f"downloads/{theses('POST', 'export', to='xml')['token']}"
    response = theses.send("GET", address)
    assert response.headers["Content-Disposition"].endswith(f'"{theses.name}-all.xml"')
    assert response.headers["Content-Type"] == "application/marcxml+xml"
    problem(theses.send("GET", address), 404)
    assert list(theses.file.parent.glob("tmp*")) == []


def test_an_edited_file_gives_corrections_and_says_what_it_did(theses):
    tides, kelp, marees = deliver(theses, to="mrk").decode().strip().split("=LDR  ")[1:]
    stranger = marees.replace("=001  dc", "=001  xx")
    edited = (tides.replace("$aTides.", "$aThe tides."), f"{kelp[:5]}d{kelp[6:]}", stranger)
    answer = theses("POST", "corrections", "".join(f"=LDR  {text}" for text in edited).encode())
    assert answer["counts"] == {"corrected": 1, "left out": 1, "not taken": 1}
    assert "no record whose 001 is xx" in answer["errors"][0]
    assert stored_fields(theses.file, 1, "245") == ["245 10 $a The tides."]
    assert [lines(record, "245") for record in records_in(deliver(theses))] == [
        ["245 00 $a [Deleted record]."],
        ["245 10 $a The tides."],
    ]
    problem(theses.send("POST", "corrections", b"%PDF-1.4"), 422)
