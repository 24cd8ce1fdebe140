from io import BytesIO

import pytest

from dc2marc import Converter
from dc2marc.collection.file import Collection
from dc2marc.collection.harvest import mapping
from dc2marc.collection.harvest.fetching import accept_refused, open_failures, refused_names
from dc2marc.collection.harvest.log import (
    HarvestRunningError,
    harvest_lock,
    is_harvesting,
    read_harvests,
    read_problems,
)
from dc2marc.collection.records import versions
from dc2marc.collection.sources import remove_source
from dc2marc.errors import CrosswalkError
from dc2marc.marc.read.reader import RecordReader
from dc2marc.marc.writer import encode
from tests.collection.cataloguer import Cataloguer, complete, lines
from tests.support.outcomes import titled
from tests.support.pages import SAMPLES, page
from tests.support.repository import Repository
from tests.support.server import respond

NEXT_MONTH = "1769904000"
ALL_NEW = [("n", "Tides"), ("n", "Gulls"), ("n", "Kelp")]
NOTE = 'version: 1\nextends: rda\nrules: {{own: {{to: "590 __ $a{}"}}}}'


def test_records_are_those_of_convert(ann):
    ann.add("path", SAMPLES)
    assert ann.harvest() == []
    results = Converter("rda", settings={"agency": "XxU"}).convert(SAMPLES)
    data = b"".join(encode(result.record, "mrc", "utf-8")[0] for result in results)
    assert ann.export() == [parsed.record for parsed in RecordReader(BytesIO(data))]


def test_only_news_are_fetched_and_delivered(ann, repository):
    assert ann.deliver() == ALL_NEW
    repository.now = "2026-02-01T12:00:00Z"
    repository.change(2, "Gulls and terns", complete(2))
    repository.change(3, None)
    repository.change(4, "Seals", complete(4))
    ann.harvest()
    assert ["from" in r for r in repository.requests if "metadataPrefix" in r] == [False, True]
    assert ann.deliver() == [("d", "[Deleted record]"), ("c", "Gulls and terns"), ("n", "Seals")]
    ann.harvest()
    assert ann.deliver() == []


def test_new_crosswalk_maps_everything_without_fetching(ann, repository, server, tmp_path):
    ann.add("pages", server.at("/a", titled("Seals", ("shelf", "A 17"))))
    ann.harvest()
    ann.deliver()
    requests = len(server.requests)
    (file := tmp_path / "own.yaml").write_text(NOTE.format("First."))
    ann.set(crosswalk=str(file))
    file.write_text(NOTE.format("Second.") + "\nnames: {shelf: description}")
    assert ann.map() == 4
    assert [lines(record, "590") for record in ann.export()] == [["590 __ $a Second."]] * 4
    assert "A 17" in "".join(ann.lines("5", number=4))
    assert len(server.requests) == requests


def test_names_reach_a_repositorys_stored_records(ann, repository):
    repository.change(1, "Tides", complete(1, '<shelf xmlns="urn:own">A 17</shelf>'))
    repository.change(
        2, "Gulls", complete(2, '<d:subject>birds</d:subject><shelf xmlns="urn:own">B 4</shelf>')
    )
    ann.harvest()
    ann.set(overlay="version: 1\nnames: {shelf: subject}")
    assert "B 4" in "".join(ann.lines("653", number=2))
    ann.harvest()  # the first record had changed only in a field that was not read then
    assert "A 17" in "".join(ann.lines("653"))


def test_crosswalk_file_that_has_gone_is_still_used(ann, repository, tmp_path):
    (tmp_path / "base.yaml").write_text(NOTE.format("Kept."))
    (file := tmp_path / "own.yaml").write_text("version: 1\nextends: base.yaml")
    ann.set(crosswalk=str(file))
    file.unlink()
    repository.change(4, "Seals", complete(4))
    ann.harvest()
    assert ann.lines("590", number=4) == ["590 __ $a Kept."]


def test_mistake_in_the_crosswalk_changes_nothing(ann, repository, tmp_path):
    with pytest.raises(CrosswalkError, match="overlay, line 2"):
        ann.set(overlay="version: 1\nrulez: {}")
    assert ann.map() == 0
    assert ann.deliver() == ALL_NEW


def test_new_release_or_day_alone_changes_no_record(ann, repository, monkeypatch):
    ann.deliver()
    monkeypatch.setenv("SOURCE_DATE_EPOCH", NEXT_MONTH)
    for module in ("dc2marc.crosswalk.rules.compiler", mapping.__name__, versions.__name__):
        monkeypatch.setattr(f"{module}.__version__", "7.0.0")
    assert ann.map() == 3
    assert ann.deliver() == []
    repository.change(1, "Neap tides", complete(1))
    ann.harvest()
    assert "dc2marc 7.0.0 $g 2026-02-01" in ann.lines("884")[0]


def test_edited_page_file_keeps_its_record(ann, tmp_path):
    (file := tmp_path / "a.html").write_text(page(("DC.title", "Tide tabels")))
    ann.add("path", file)
    ann.harvest()
    ann.deliver()
    file.write_text(page(("DC.title", "Tide tables")))
    ann.harvest()
    assert ann.deliver() == [("c", "Tide tables")]


def test_page_file_that_becomes_another_work_gets_another_record(ann, tmp_path):
    file = tmp_path / "a.html"
    for title in ("Tides", "Gulls"):
        file.write_text(page(("DC.title", title), ("DC.identifier", f"doi:10.5555/{title}")))
        ann.add("path", file)
        ann.harvest()
    assert [(row.title, row.status) for row in ann.rows()] == [
        ("Tides", "withdrawn"),
        ("Gulls", "new"),
    ]


def table(*titles):
    return "dc.title,dc.date\n" + "".join(f"{title},1997\n" for title in titles)


def test_rows_that_left_a_file_are_withdrawn_unless_they_are_too_many(ann, tmp_path):
    (file := tmp_path / "list.csv").write_text(table(*"ABCDEF"))
    ann.add("path", file)
    ann.harvest()
    file.write_text(table(*"ABCDE"))
    assert ann.harvest() == []
    assert ann.titles(status="withdrawn") == ["F."]
    file.write_text(table("A"))
    assert "4 of its 5 records are missing" in ann.harvest()[0]
    assert ann.titles(status="withdrawn") == ["F."]
    assert ann.harvest(withdraw_missing=80) == []
    assert ann.titles(status="new") == ["A."]


@pytest.mark.parametrize("mishap", ["unreadable file", "no directory"])
def test_file_that_cannot_be_read_withdraws_nothing(ann, tmp_path, mishap):
    (folder := tmp_path / "lists").mkdir()
    (folder / "a.html").write_text(page(("DC.title", "Tides")))
    ann.add("path", folder)
    ann.harvest()
    if mishap == "no directory":
        folder.rename(tmp_path / "elsewhere")
    else:
        (folder / "a.html").write_text("<p>")
    assert len(ann.harvest()) == 1
    assert ann.titles(status="new") == ["Tides"]


def test_upload_of_the_same_name_replaces_the_earlier_one(ann):
    ann.add("upload", "list.csv", table(*"ABC").encode())
    ann.harvest()
    ann.add("upload", "list.csv", table(*"CD").encode())
    ann.harvest()
    assert ann.titles(status="new") == ["C.", "D."]


def test_removed_source_is_withdrawn_and_comes_back_with_its_corrections(ann, repository):
    ann.add("upload", "list.csv", table("Seals").encode())
    ann.harvest()
    ann.correct(add=["590 __ $aMine."])
    remove_source(ann.collection, 1)
    ann.map()
    assert ann.titles(status="new") == ["Seals"]
    ann.add("repository", repository.url)
    ann.harvest()
    assert ann.deliver() == [*ALL_NEW, ("n", "Seals")]
    assert ann.lines("590") == ["590 __ $a Mine."]


def test_record_that_another_source_also_gives_stays(ann, repository):
    repository.sets = {"birds": ("Birds", [2])}
    ann.add("repository", repository.url, oai_sets=("birds",))
    ann.harvest()
    remove_source(ann.collection, 1)
    ann.map()
    assert ann.titles(status="new") == ["Gulls"]


def test_vanished_records_are_withdrawn_if_that_is_set(ann, repository):
    del repository.items[2]
    ann.harvest()
    assert ann.titles(status="withdrawn") == []
    ann.set(withdraw_missing=10)
    ann.harvest()
    assert ann.titles(status="withdrawn") == ["Gulls"]


def test_far_poorer_version_waits_until_it_is_accepted(ann, repository):
    repository.change(1, "Access denied")
    assert "the earlier record stands" in ann.harvest()[0]
    assert ann.titles()[0] == "Tides"
    (name,) = refused_names(ann.collection)
    accept_refused(ann.collection, name)
    ann.map()
    assert ann.titles()[0] == "Access denied"


def test_failing_source_is_logged_and_costs_no_other(ann, server):
    ann.add("repository", server.at("/down", respond("", 403)))
    ann.add("pages", server.at("/a", titled("Seals")))
    ann.harvest()
    (last,) = read_harvests(ann.collection)
    assert last.finished
    assert last.counts == {"failed": 1, "converted": 1}
    assert "403" in read_problems(ann.collection, last.number)[0].message


def test_source_from_the_workbench_is_always_guarded(ann, server):
    repository = Repository(server, size=1)
    ann.add("repository", repository.url, allowed_hosts=())
    assert len(ann.harvest()) == 1
    assert repository.requests == []
    assert ann.harvest(allowed_hosts=("127.0.0.1",)) == []
    assert ann.titles() == ["Item 0"]


def test_only_one_harvest_runs_and_a_cataloguer_works_meanwhile(ann, repository, server):
    seen = []

    def correct_and_answer(handler):
        with Collection(ann.collection.path) as other:
            Cataloguer(other).correct(add=["590 __ $aMine."])
            with pytest.raises(HarvestRunningError), harvest_lock(other, seconds=0):
                pass
            seen.append(is_harvesting(other))
        titled("Seals")(handler)

    repository.change(1, "Neap tides", complete(1))
    ann.add("pages", server.at("/a", correct_and_answer))
    assert ann.harvest() == []
    assert (seen, is_harvesting(ann.collection)) == ([True], False)
    assert ann.lines("245", "590") == ["245 10 $a Neap tides.", "590 __ $a Mine."]


def test_source_that_is_removed_during_its_harvest_leaves_no_record(ann, server):
    def remove_and_answer(handler):
        with Collection(ann.collection.path) as other:
            remove_source(other, 1)
        titled("Seals")(handler)

    ann.add("pages", server.at("/a", remove_and_answer))
    assert (ann.harvest(), ann.titles()) == ([], [])


def test_mapping_that_another_process_has_overtaken_is_dropped(ann, repository, monkeypatch):
    def overtake(conversion):
        monkeypatch.undo()
        with Collection(ann.collection.path) as other:
            Cataloguer(other).set(overlay=NOTE.format("Later."))
        return mapping.MappedRecord.of(conversion)

    monkeypatch.setattr(mapping.MappedRecord, "of", overtake)
    ann.set(overlay=NOTE.format("Earlier."))
    assert [lines(record, "590") for record in ann.export()] == [["590 __ $a Later."]] * 3


def test_workers_change_nothing(ann, server):
    ann.add("repository", Repository(server, size=120, page_size=120).url)
    assert ann.harvest(jobs=2) == []
    assert ann.titles() == [f"Item {number}" for number in range(120)]


def test_failure_stays_open_until_its_input_is_read(ann, server):
    ann.add("pages", f"{server.url}/gone")
    table = ann.add("upload", "list.csv", b"Naam,Jaar\nZeewier,2001\n")
    ann.harvest()
    assert open_failures(ann.collection) == {1: 2}
    ann.harvest(only=[table])
    assert open_failures(ann.collection) == {1: 1, 2: 1}
    ann.add("upload", "list.csv", b"Title\nKelp\n")
    ann.harvest(only=[table])
    assert open_failures(ann.collection) == {1: 1}
