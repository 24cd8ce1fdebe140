import gzip
import json
from urllib.parse import urlsplit

import jsonschema
import pytest
from openapi_spec_validator import validate

from dc2marc.crosswalk.load.installed import InstalledCrosswalks
from dc2marc.marc import dialects, writer
from dc2marc.web import parameters
from dc2marc.web.app import create_app
from dc2marc.web.jobs import writing
from dc2marc.web.limits import Limits
from dc2marc.web.service import Service
from tests.support.files import oai, oai_record
from tests.support.formats import marc
from tests.support.pages import SAMPLES, TITLE, page
from tests.support.server import respond
from tests.web.running import DAMAGED, problem, raw_problem

DUSK = SAMPLES / "harbour-at-dusk-rfc2731.html"


@pytest.fixture(scope="module")
def spec(service):
    return service.get("openapi.json").json()


def as_described(spec, response):
    """The JSON of an answer, checked against its route's schema."""
    assert response.status_code == 200, response.text
    operation = spec["paths"][urlsplit(response.url).path][response.request.method.lower()]
    schema = operation["responses"]["200"]["content"]["application/json"]["schema"]
    jsonschema.validate(response.json(), schema | {"components": spec["components"]})
    return response.json()


@pytest.mark.parametrize(
    ("form", "media_type"),
    [
        ("mrc", "application/marc"),
        ("xml", "application/marcxml+xml"),
        ("json", "application/json"),
        ("jsonl", "application/x-ndjson"),
        ("mrk", "text/plain; charset=utf-8"),
        ("text", "text/plain; charset=utf-8"),
    ],
)
def test_a_posted_page_gives_the_command_lines_bytes(service, dc2marc, form, media_type):
    response = service.post(f"api/convert?to={form}&crosswalk=rda", data=DUSK.read_bytes())
    assert response.headers["Content-Type"] == media_type
    assert response.content == dc2marc(DUSK, "-t", form, "-c", "rda").stdout


RUSSIAN = "Таблицы приливов и отливов для северных гаваней"
SAVED = {
    "bom.html": page(("DC.title", RUSSIAN)).encode("utf-8-sig"),
    "wide.html": page(("DC.title", RUSSIAN)).encode("utf-16"),
    "koi8.html": page('<meta charset="koi8-r">', ("DC.title", RUSSIAN)).encode("koi8-r"),
    "packed.html.gz": gzip.compress(page(("DC.title", RUSSIAN)).encode()),
    "wide.csv": f"dc.title\tdc.creator\r\n{RUSSIAN}\tAnn Roe\r\n".encode("utf-16"),
    "packed.csv.gz": gzip.compress(f"dc.title,dc.date\n{RUSSIAN},1997\n".encode()),
}


@pytest.mark.parametrize("name", SAVED)
def test_files_as_people_save_them_give_the_command_lines_bytes(service, dc2marc, tmp_path, name):
    (tmp_path / name).write_bytes(SAVED[name])
    response = service.post("api/convert", params={"name": name}, data=SAVED[name])
    assert RUSSIAN.encode() in response.content
    assert response.content == dc2marc(name).stdout


def test_a_wrong_parameter_is_refused_before_any_fetching(service, site):
    url = site.at("/unasked", respond(TITLE))
    for name in ("crosswalk", "encoding", "to", "charset"):
        assert "morse" in problem(
            service.get("api/convert", params={"url": url, name: "morse"}), 400
        )
    assert "/unasked" not in [request.path for request in site.requests]


def test_a_fetched_page_gives_the_command_lines_bytes(service, site, dc2marc, own_crosswalk):
    url = site.at("/dusk", respond(DUSK.read_bytes()))
    query = {"url": url, "crosswalk": "harbour.yaml", "charset": "MARC-8", "set": "headings=no"}
    expected = dc2marc(url, "-c", own_crosswalk, "--charset", "marc-8", "--set", "headings=no")
    assert service.get("api/convert", params=query).content == expected.stdout
    assert b"XxH" in expected.stdout


def test_a_page_is_fetched_anew_and_without_earlier_cookies(service, site):
    answers = (respond(page(("DC.title", t)), Set_Cookie="who=first") for t in ("Ebb", "Flood"))
    query = {"url": site.at("/tide", *answers), "to": "text"}
    assert "Ebb" in service.get("api/convert", params=query).text
    assert "Flood" in service.get("api/convert", params=query).text
    assert "Cookie" not in site.requests[-1].headers


def test_the_bodys_address_and_charset_are_used(service):
    response = service.post(
        "api/convert?to=text&address=https://example.org/7",
        data=page(("DC.title", "Прилив")).encode("koi8-r"),
        headers={"Content-Type": "text/html; charset=koi8-r"},
    )
    assert "$a Прилив" in response.text
    assert "$u https://example.org/7" in response.text


def test_curls_default_media_type_is_ignored(service):
    headers = {"Content-Type": "application/x-www-form-urlencoded"}
    assert "Tides" in service.post("api/convert", data=TITLE, headers=headers).text


def test_a_bad_row_is_counted_and_the_rest_converted(service, spec):
    table = f"dc.title\nTides\n{'Long ' * 3000}\nKelp\n"
    response = service.post("api/convert?name=list.csv", data=table)
    assert response.content.count(b"\x1d") == 2
    assert response.headers["Dc2marc-Not-Converted"] == "1"
    own = {name for name in response.headers if name.startswith("Dc2marc")}
    assert own == set(spec["components"]["responses"]["Records"]["headers"])


@pytest.mark.parametrize("crosswalk", ["lc", "rda", "koha", "unimarc", "usmarc-1997"])
@pytest.mark.parametrize("sample", sorted(SAMPLES.iterdir()), ids=lambda path: path.stem)
def test_every_field_is_explained(service, spec, crosswalk, sample):
    query = {"crosswalk": crosswalk, "name": sample.name}
    response = service.post("api/explain", params=query, data=sample.read_bytes())
    result = as_described(spec, response)["results"][0]
    assert {step["field"] for step in result["steps"]} == set(range(len(result["fields"])))
    assert all(rule["yaml"].startswith(f"{name}:") for name, rule in result["rules"].items())


def test_an_explanation_links_statement_rule_and_field(service, own_crosswalk):
    response = service.post("api/explain?crosswalk=harbour.yaml", data=page(TITLE))
    (result,) = response.json()["results"]
    (step,) = (step for step in result["steps"] if step["rule"] == "title")
    assert result["fields"][step["field"]]["tag"] == "245"
    assert result["statements"][step["statements"][0]]["name"] == "DC.title"
    assert result["rules"]["ours"]["file"] == "harbour.yaml"
    assert own_crosswalk.parent.name not in response.text


def test_a_page_without_a_record_is_explained(service, spec):
    response = service.post("api/explain?fallback=false", data="<title>Tides</title>")
    assert as_described(spec, response)["results"][0]["status"] == "skipped"


def test_check_agrees_with_the_command_line(service, spec, dc2marc):
    report = as_described(spec, service.post("api/check", data=DAMAGED.read_bytes()))
    expected = json.loads(dc2marc("check", DAMAGED, "--json").stdout)
    assert [f | {"file": str(DAMAGED)} for f in report["findings"]] == expected["findings"] != []
    assert report["summary"] == expected["summary"]


def test_crosswalks_are_listed(service, spec):
    listed = {c["name"]: c for c in as_described(spec, service.get("api/crosswalks"))["crosswalks"]}
    assert set(listed) == {"lc", "rda", "koha", "unimarc", "usmarc-1997", "harbour.yaml"}
    assert listed["harbour.yaml"]["settings"]["agency"] == "XxH"
    assert as_described(spec, service.get("api/health"))["status"] == "ok"


@pytest.mark.parametrize(
    ("call", "body", "status", "detail"),
    [
        ("GET api/convert", None, 400, "url="),
        ("GET api/convert?url=samples/tide-tables-1997.html", None, 400, "http://"),
        ("GET api/convert?url=file:///tide.html", None, 400, "http://"),
        ("GET api/convert?url=http://[", None, 400, "http://"),
        ("POST api/convert?croswalk=rda", TITLE, 400, "did you mean 'crosswalk'"),
        ("POST api/convert?to=xml&to=mrc", TITLE, 400, "more than once"),
        ("POST api/convert?to=pdf", TITLE, 400, "unknown form"),
        ("POST api/convert?to=xml&charset=marc-8", TITLE, 400, "always UTF-8"),
        ("POST api/convert?set=agency", TITLE, 400, "NAME=VALUE"),
        ("POST api/convert?set=agncy=X", TITLE, 400, "did you mean 'agency'"),
        ("POST api/convert?fallback=0", TITLE, 400, "true or false"),
        ("POST api/convert?encoding=morse", TITLE, 400, "morse"),
        ("POST api/convert?encoding=%00", TITLE, 400, "encoding"),
        ("POST api/convert?address=here", TITLE, 400, "address"),
        ("POST api/convert", b"\x1f\x8b\x08", 422, "document: a damaged gzip file"),
        ("POST api/convert", "", 422, "empty"),
        ("POST api/convert", "%PDF-1.4", 422, "a PDF"),
        ("POST api/convert", "<html><p>Nothing", 422, "no usable Dublin Core"),
        ("POST api/check", "Buy kelp", 422, "not ISO 2709"),
        ("POST api/check", "", 422, "no records"),
        ("POST api/check?dialect=danmarc", "00000", 400, "unknown dialect"),
        ("POST api/check?encoding=%00", "00000", 400, "encoding"),
        ("GET api/check", None, 405, "not allowed"),
        ("GET api/nothing", None, 404, "openapi.json"),
        ("GET workbench/samples/..%2Fpyproject.toml", None, 404, "nothing"),
        ("GET workbench/static/..%2Fapp.py", None, 404, "nothing"),
        ("POST workbench/write", '[{"source": "a", "fields": [{"data": 1}]}]', 400, "records"),
        ("POST workbench/write", '[{"source": "a", "fields": [{"data": ""}]}]', 422, "leader"),
        ("POST workbench/records?number=0", "", 400, "from 1"),
    ],
)
def test_errors_are_problem_details(service, call, body, status, detail):
    assert detail in problem(service.request(*call.split(), data=body), status)


def test_a_form_upload_is_told_how_to_send(service):
    assert "--data-binary" in problem(service.post("api/convert", files={"f": TITLE}), 400)


def test_a_failed_fetch_is_a_bad_gateway(service, site):
    assert "404" in problem(service.get("api/convert", params={"url": f"{site.url}/no"}), 502)


@pytest.mark.parametrize(
    ("start", "header", "status", "detail"),
    [
        ("POST /api/convert", "Content-Length: many", 400, "Content-Length"),
        ("GET /api/convert?url=http://example.org/marées", "Accept: */*", 400, "percent-encode"),
        ("GET http://[/", "Accept: */*", 400, "malformed"),
        ("POST /api/convert", "Content-Length: 99999999", 413, "limit of 16 MiB"),
        ("GET /api/health", f"Cookie: {'x' * 33_000}", 431, "limit of 32 KiB"),
    ],
    ids=["length", "not ASCII", "bracket", "body", "headers"],
)
def test_what_the_application_never_sees_gets_a_problem_too(service, start, header, status, detail):
    answer = raw_problem(service, f"{start} HTTP/1.1\r\n{header}\r\n\r\n".encode())
    assert answer[0] == status
    assert detail in answer[1]


def test_the_description_holds_all_but_the_workbench(spec, tmp_path):
    validate(spec)
    app = create_app(Service(InstalledCrosswalks(), (), 1, Limits(), collections=tmp_path), ())
    public = {
        (rule.rule.replace("<name>", "{name}"), method.lower())
        for rule in app.url_map.iter_rules()
        for method in rule.methods - {"HEAD", "OPTIONS"}
        if rule.rule != "/" and not rule.rule.startswith("/workbench/")
    }
    described = {(path, key) for path, item in spec["paths"].items() for key in item}
    assert public == {(path, key) for path, key in described if key != "parameters"}

    shared = spec["components"]["parameters"]
    assert set(shared) == {"url", *parameters.OPTIONS, *parameters.OUTPUT, *parameters.UPLOAD}
    assert shared["to"]["schema"]["enum"] == list(writer.FORMS) == list(writing.DOWNLOAD_FORMS)
    dialect = spec["paths"]["/api/check"]["post"]["parameters"][1]
    assert shared["charset"]["schema"]["enum"] == list(writer.CHARSETS)
    assert set(dialect["schema"]["enum"]) == set(dialects.DIALECTS)


def test_a_repositorys_own_marc_is_passed_through(service, spec, dc2marc):
    saved = oai(oai_record("oai:example.org:1", metadata=marc("Tides"))).encode()
    assert service.post("api/convert", data=saved).content == dc2marc("-", stdin=saved).stdout
    explained = as_described(spec, service.post("api/explain", data=saved))
    assert "(example.org)1" in json.dumps(explained)


def test_unimarc_in_marc8_is_a_wrong_request(service):
    response = service.post("api/convert?crosswalk=unimarc&charset=marc-8", data=page(TITLE))
    assert (response.status_code, "UNIMARC cannot declare MARC-8" in response.text) == (400, True)
