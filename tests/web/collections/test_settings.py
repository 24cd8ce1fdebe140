"""The routes of the settings form, and of Tune for a collection."""

from io import BytesIO

from openpyxl import Workbook

from dc2marc.collection.file import Collection
from dc2marc.collection.settings import change_settings, read_settings
from tests.web.collections.calling import lines, records_in
from tests.web.review.collections_on_disk import item, upload
from tests.web.running import problem


def stored(theses):
    with Collection(theses.file) as collection:
        return read_settings(collection)


def test_the_form_and_tune_edit_one_overlay_that_the_command_line_takes(theses, dc2marc, tmp_path):
    with Collection(theses.file) as collection:
        change_settings(collection, crosswalk_settings={"link-text": "Read"})
    upload(theses.file, "a.xml", item(1, "Tides"))
    shown = theses("GET", "settings")
    assert shown["form"]["settings"] == {"agency": "XxU", "link-text": "Read"}
    overlay = shown["overlay"] + 'rules:\n  mine: {to: "599 __ $aBy hand"}  # keep\n'
    theses("PUT", "settings", {"revision": shown["revision"], "overlay": overlay})
    stale = {"revision": shown["revision"], "form": shown["form"]}
    assert "changed elsewhere" in problem(theses.send("PUT", "settings", stale), 409)

    settings = shown["form"]["settings"] | {"proxy": "https://proxy.example/?url="}
    saved = theses.save(crosswalk="koha", settings=settings, dropped_tags=["884"]).json()
    assert "# keep" in saved["overlay"]
    theses.settled()
    (record,) = records_in(theses.download("export"))
    assert lines(record, "599", "856", "884", "942")[:2] == [
        "599 __ $a By hand",
        "856 40 $u https://proxy.example/?url=https://example.org/1 $y Read",
    ]
    assert [field.tag for field in record.get_fields("884", "942")] == ["942"]
    (tmp_path / "mine.yaml").write_text(saved["overlay"], "utf-8")
    assert dc2marc("crosswalk", "check", "mine.yaml").returncode == 0


def test_a_mistake_is_told_and_changes_nothing(theses, crosswalk_file):
    before, revision = stored(theses), theses("GET", "settings")["revision"]
    for overlay, status, cause in [
        (f"version: 1\nextends: {crosswalk_file('')}", 400, "no installed crosswalk"),
        ("version: 1\nrules: {a: {ot: x}}", 422, "line 2: unknown key"),
        ("#" * 300_000, 413, "256 KiB"),
    ]:
        body = {"revision": revision, "overlay": overlay}
        assert cause in problem(theses.send("PUT", "settings", body), status)
    for options in (
        {"harvest_hours": -1},
        {"encoding": "klingon"},
        {"holds_back": "yes"},
        {"crosswalk": "lc"},
        {"ignored_reasons": ["mood"]},
        {"catalogue_allowed_hosts": None},
        {"catalogue": "file:///catalogue"},
    ):
        problem(theses.save(options), 400)
    problem(theses.save(constants=[{"tag": 590}]), 400)
    assert stored(theses) == before


def test_the_preview_warns_of_a_missing_agency_and_saves_nothing(theses):
    form = theses("GET", "settings")["form"] | {"settings": {}}
    answer = theses("POST", "settings/preview", {"form": form})
    assert answer["advice"][0]["cause"].endswith("fill in the setting agency")
    tags = [{field["tag"] for field in part["fields"]} for part in (answer["before"], answer)]
    assert "035" in tags[0] - tags[1]
    assert {rule["file"] for rule in answer["rules"].values()} == {"lc.yaml", "rda.yaml"}
    assert theses("GET", "deliveries")["warnings"] == []


def test_pasted_marcedit_text_becomes_fields(theses):
    text = "=LDR  00000nam\r\n=007  cr\r\n\r\n=590  \\1$aOnly {dollar}5 é$5XxU\r\n"
    subfields = [{"code": "a", "value": "Only $5 é"}, {"code": "5", "value": "XxU"}]
    assert theses("POST", "settings/fields", {"text": text}) == {
        "fields": [{"tag": "590", "indicators": " 1", "subfields": subfields}],
        "others": ["007"],
    }
    for wrong in ("590 A note", "=590  \\\\$aOne\n=59 Two"):
        problem(theses.send("POST", "settings/fields", {"text": wrong}), 400)


def test_columns_that_nobody_knows_are_shown_and_can_be_given_a_meaning(theses):
    book, stream = Workbook(), BytesIO()
    for row in (["Aanwinsten"], ["Naam", "Jaar", "Publisher"], ["Zeewier", 2001], ["Eb", 2001]):
        book.active.append(row)
    book.save(stream)
    theses("POST", "sources/uploads", stream.getvalue(), name="list.xlsx")
    theses("POST", "sources/uploads", b"naam;Plank\nGetijden;A1\n", name="more.csv")
    theses("POST", "sources/uploads", b"PK\x03\x04 torn", name="torn.xlsx")
    found = theses("GET", "settings/columns")
    assert [tuple(column.values()) for column in found["columns"]] == [
        ("Naam", ["Zeewier", "Eb"], ""),
        ("Jaar", ["2001"], ""),
        ("Publisher", [], "publisher"),
        ("Plank", ["A1"], ""),
    ]
    assert found["errors"][0].startswith("torn.xlsx: a damaged Excel workbook")
    assert theses.save(columns={"Naam": "title", "Jaar": "date.issued"}).ok
    assert theses.harvest(sources=found["tables"])["records"] == 3
    assert "$c 2001" in lines(records_in(theses.download("export"))[0], "264")[0]


def test_a_stored_catalogue_password_is_hidden_and_kept_and_a_new_address_is_guarded(
    theses, server
):
    secret = server.url.replace("://", "://ann:hunter2@") + "/sru?key=sesame"
    with Collection(theses.file) as collection:
        change_settings(collection, catalogue=secret)
    response = theses.save({"skip_duplicates": True})
    assert response.json()["options"]["catalogue"] == f"{server.url}/sru"
    assert "hunter2" not in response.text
    assert "sesame" not in response.text
    assert (stored(theses).catalogue, stored(theses).catalogue_allowed_hosts) == (secret, None)
    for path in ("/one", "/two"):
        assert theses.save({"catalogue": server.url + path}).ok
        assert stored(theses).catalogue_allowed_hosts == ("127.0.0.1",)


def test_only_an_index_beside_the_collections_can_be_chosen(theses, dc2marc, tmp_path):
    (tmp_path / "terms.csv").write_text("id,label\nhttps://example.org/t/1,Tides\n")
    assert dc2marc("authorities", "add", "ours.authorities", "terms.csv").returncode == 0
    index = tmp_path / "ours.authorities"
    for name in (str(index), "ours.authorities"):
        assert "no index" in problem(theses.save({"authorities": name}), 400)
    beside = theses.file.with_name(index.name)
    beside.write_bytes(index.read_bytes())
    saved = theses.save({"authorities": "ours.authorities"}).json()
    assert [saved["options"]["authorities"]] == saved["authority_indexes"] == ["ours.authorities"]
    assert stored(theses).authorities == str(beside)
