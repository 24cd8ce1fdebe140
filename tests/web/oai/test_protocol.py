"""The verbs, formats and errors of OAI-PMH. `Harvester` also checks each response's form."""

from io import BytesIO
from urllib.parse import parse_qsl

import pytest
from hypothesis import given
from hypothesis import strategies as st

from dc2marc.collection.deliveries import Export
from dc2marc.collection.file import Collection, new_collection
from dc2marc.collection.records.editing import leave_out
from dc2marc.marc.read.reader import RecordReader
from tests.support.server import serving
from tests.web.oai.feeds import TITLES, Harvester, Papers, error_in, items_in, text_in
from tests.web.oai.rules import DC, OAI, checked
from tests.web.running import limited, problem

DATESTAMPS = (
    "2025-03-01T23:59:59Z",
    "2025-03-02T00:00:00Z",
    "2025-03-02T12:00:00Z",
    "2025-03-02T23:59:59Z",
    "2025-03-03T00:00:00Z",
)


@pytest.fixture(scope="module")
def fixed(tmp_path_factory):
    """A feed that no test changes."""
    directory = tmp_path_factory.mktemp("collections")
    with serving() as server:
        Papers(directory / "papers.collection", server).date_back(*DATESTAMPS)
    with limited(collections=directory, feed_records=2) as client:
        yield Harvester(client)


def prefixes(feed, **arguments):
    root = feed.ask("ListMetadataFormats", **arguments)
    return [prefix.text for prefix in root.iter(f"{{{OAI}}}metadataPrefix")]


def dublin_core(item):
    return [(element.tag.removeprefix(f"{{{DC}}}"), element.text) for element in item.metadata]


def test_identify(papers, feed, monkeypatch):
    assert text_in(feed.ask("Identify"), "adminEmail").endswith(".invalid")
    monkeypatch.setenv("DC2MARC_CONTACT", "cataloguing@example.org")
    name, url, version, email, earliest, deletions, granularity = feed.ask("Identify")[2]
    assert (name.text, url.text) == ("papers", f"{feed.client.url}oai/papers")
    assert (version.text, email.text) == ("2.0", "cataloguing@example.org")
    assert (deletions.text, granularity.text) == ("persistent", "YYYY-MM-DDThh:mm:ssZ")
    assert feed.titles(from_=earliest.text) == list(TITLES)


@pytest.mark.parametrize("prefix", ["marc21", "marcxml"])
def test_the_records_are_those_of_an_export(papers, feed, prefix):
    with Collection(papers.file) as collection:
        export = Export(collection)
        export.choose_all()
        data = b"".join(exported.data for exported in export.encoded("mrc", "utf-8"))
    offered = [item.record.fields for item in feed.items(metadataPrefix=prefix)]
    assert offered == [parsed.record.fields for parsed in RecordReader(BytesIO(data))]


def test_get_record_and_list_identifiers_agree_with_list_records(fixed):
    items = fixed.items()
    headers = [h for page in fixed.pages("ListIdentifiers") for h in page.iter(f"{{{OAI}}}header")]
    assert [(header[0].text, header[1].text) for header in headers] == [i[:2] for i in items]
    for item in items:
        one = fixed.ask("GetRecord", identifier=item.identifier, metadataPrefix="marc21")
        assert [(i.datestamp, i.record) for i in items_in(one)] == [(item.datestamp, item.record)]
        assert prefixes(fixed, identifier=item.identifier) == ["marc21", "marcxml", "oai_dc"]


def test_a_list_in_parts_counts_them_and_ends_with_an_empty_token(fixed):
    tokens = [page[2][-1] for page in fixed.pages()]
    counts = [(token.get("cursor"), token.get("completeListSize")) for token in tokens]
    assert counts == [("0", "5"), ("2", "5"), ("4", "5")]
    assert [bool(token.text) for token in tokens] == [True, True, False]


def test_a_list_that_just_fits_one_response_has_no_token(fixed):
    (page,) = fixed.pages(from_=DATESTAMPS[3])
    assert (len(items_in(page)), text_in(page, "resumptionToken")) == (2, None)


def test_large_records_make_short_responses(papers, tmp_path):
    with limited(collections=tmp_path, feed_bytes=100) as client:
        assert [len(items_in(page)) for page in Harvester(client).pages()] == [1] * 5


@pytest.mark.parametrize(
    ("period", "first", "last"),
    [
        ({"from_": "2025-03-02"}, 1, 4),
        ({"until": "2025-03-02"}, 0, 3),
        ({"from_": "2025-03-02", "until": "2025-03-02"}, 1, 3),
        ({"from_": DATESTAMPS[2], "until": DATESTAMPS[2]}, 2, 2),
        ({"from_": "2025-03-02T00:00:01Z", "until": "2025-03-02T23:59:58Z"}, 2, 2),
        ({"from_": "0001-01-01", "until": "9999-12-31"}, 0, 4),
    ],
)
def test_from_and_until_are_inclusive_in_every_part(fixed, period, first, last):
    assert fixed.titles(**period) == list(TITLES[first : last + 1])


LIST = "verb=ListRecords&metadataPrefix=marc21"


@pytest.mark.parametrize(
    ("query", "code"),
    [
        ("", "badVerb"),
        ("verb=identify", "badVerb"),
        ("verb=Identify&verb=Identify", "badVerb"),
        ("verb=Identify&metadataPrefix=marc21", "badArgument"),
        ("verb=Identify&resumptionToken=x", "badArgument"),
        ("verb=ListRecords", "badArgument"),
        ("verb=ListIdentifiers&from=2025-01-01", "badArgument"),
        ("verb=GetRecord&metadataPrefix=marc21", "badArgument"),
        ("verb=GetRecord&identifier=oai:a:b", "badArgument"),
        ('verb=GetRecord&metadataPrefix=marc21&identifier=invalid"id', "badArgument"),
        ("verb=ListRecords&metadataPrefix=marc 21", "badArgument"),
        (f"{LIST}&metadataPrefix=marc21", "badArgument"),
        (f"{LIST}&resumptionToken=x", "badArgument"),
        (f"{LIST}&<%00>=1", "badArgument"),
        (f"{LIST}&from=", "badArgument"),
        (f"{LIST}&from=2025", "badArgument"),
        (f"{LIST}&from=2025-02-30", "badArgument"),
        (f"{LIST}&until=2025-03-02T12:00:00", "badArgument"),
        (f"{LIST}&until=2025-03-02T12:00:00.5Z", "badArgument"),
        (f"{LIST}&from=2025-03-03&until=2025-03-02", "badArgument"),
        (f"{LIST}&from=2025-03-01&until=2025-03-02T12:00:00Z", "badArgument"),
        (f"{LIST}&until=2025-02-28", "noRecordsMatch"),
        (f"{LIST}&set=theses", "noSetHierarchy"),
        ("verb=ListSets", "noSetHierarchy"),
        ("verb=ListSets&resumptionToken=x", "badResumptionToken"),
        ("verb=ListRecords&resumptionToken=junk", "badResumptionToken"),
        ("verb=ListIdentifiers&resumptionToken=%22<%26%0A'", "badResumptionToken"),
        ("verb=ListRecords&metadataPrefix=mods", "cannotDisseminateFormat"),
        ("verb=GetRecord&metadataPrefix=marc21&identifier=oai:dc2marc:0", "idDoesNotExist"),
        ("verb=ListMetadataFormats&identifier=oai:example.org:1", "idDoesNotExist"),
    ],
)
def test_errors_by_get_and_by_post(fixed, query, code):
    arguments = parse_qsl(query, keep_blank_values=True)
    assert error_in(fixed.send(arguments)) == code
    assert error_in(checked(fixed.client.post("oai/papers", data=arguments), arguments)) == code


def test_any_arguments_get_a_valid_response(fixed):
    item = fixed.items()[0]
    token = text_in(next(fixed.pages()), "resumptionToken")
    verbs = ["Identify", "ListSets", "ListMetadataFormats", "GetRecord", "ListRecords"]
    names = ["metadataPrefix", "identifier", "from", "until", "set", "resumptionToken"]
    known = ["marc21", "oai_dc", "2025-03-02", item.identifier, token, token.replace("marc", "")]
    values = st.sampled_from(known) | st.text("a1-:.%#[<&\"' \té", max_size=8)

    @given(st.sampled_from(verbs), st.dictionaries(st.sampled_from(names), values, max_size=2))
    def check(verb, arguments):
        fixed.ask(verb, **arguments)

    check()


def test_characters_that_xml_forbids_are_replaced(papers, feed):
    papers.correct(0, "Tides \uffff <&> \U0001f30a")
    assert feed.titles()[-1] == "Tides \ufffd <&> \U0001f30a"
    title = dublin_core(feed.items(metadataPrefix="oai_dc")[-1])[0]
    assert title == ("title", "Tides \ufffd <&> \U0001f30a")
    response = feed.client.get("oai/papers?verb=ListRecords&resumptionToken=%01%FF")
    repeated = {"verb": "ListRecords", "resumptionToken": "\ufffd%FF"}
    assert error_in(checked(response, repeated)) == "badResumptionToken"


def test_a_record_that_cannot_be_written_is_logged_and_the_list_goes_on(papers, feed, caplog):
    with Collection(papers.file) as collection, collection.writing():
        collection.execute(r"UPDATE versions SET json = replace(json, 'Eels', 'Ee\u001fls')")
    assert feed.titles() == ["Tides", "Kelp", "Terns", "Weirs"]
    assert "field 245 holds a MARC delimiter" in caplog.text


def test_oai_dc_is_made_from_the_corrected_record(papers, feed):
    papers.correct(0, "Spring tides.")
    elements = dublin_core(feed.items(metadataPrefix="oai_dc")[-1])
    assert elements[:2] == [("title", "Spring tides"), ("contributor", "Marwick, Ann")]
    assert ("language", "eng") in elements


def test_unimarc_is_not_passed_off_as_marc21(tmp_path, server, feed):
    Papers(tmp_path / "papers.collection", server, crosswalk="unimarc").change_upstream(4, None)
    assert prefixes(feed) == ["marcxml", "oai_dc"]
    first = feed.items(metadataPrefix="marcxml")[0]
    assert first.record.get_fields("200")[0].values("a") == ["Tides"]
    for verb, more in (("ListRecords", {}), ("GetRecord", {"identifier": first.identifier})):
        refusal = feed.ask(verb, metadataPrefix="marc21", **more)
        assert error_in(refusal) == "cannotDisseminateFormat"
    assert dublin_core(feed.items(metadataPrefix="oai_dc")[0]) == [
        ("title", "Tides"),
        ("contributor", "Marwick, Ann"),
        ("date", "2020"),
        ("identifier", "https://example.org/0"),
        ("identifier", "https://doi.org/10.5555/paper.0"),
    ]


def test_an_empty_collection_has_a_feed(tmp_path, feed):
    with new_collection(tmp_path / "papers.collection"):
        pass
    assert prefixes(feed) == ["marc21", "marcxml", "oai_dc"]
    assert error_in(feed.ask("ListRecords", metadataPrefix="marc21")) == "noRecordsMatch"


def test_a_list_waits_for_a_change_that_has_its_datestamp_but_is_not_committed(papers, tmp_path):
    with limited(collections=tmp_path, feed_wait_seconds=0.01) as client:
        with Collection(papers.file) as collection, collection.writing():
            leave_out(collection, 1)
            response = client.get(f"oai/papers?{LIST}")
            assert "being changed" in problem(response, 503)
            assert response.headers["Retry-After"].isdecimal()
            assert error_in(Harvester(client).ask("Identify")) is None
        assert Harvester(client).titles() == [*TITLES[1:], None]
