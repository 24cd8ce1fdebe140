import pytest

from dc2marc.errors import InputError
from dc2marc.readers.oai import read_response
from tests.support.files import DC, crosswalk, inputs, oai, oai_record, only, results, titles
from tests.support.pages import fields, fixed, values

ONE = oai_record("oai:example.org:1")
DELETED = oai_record("oai:example.org:2", metadata="", status='status="deleted"')
MADS = oai_record("oai:example.org:3", metadata='<mads xmlns="http://www.loc.gov/mads/v2"/>')
NOTICE = "<br />\n<b>Warning</b>: Undefined index in <b>oai.php</b> on line 3<br>\n"


def read(text):
    return read_response(text.encode() if isinstance(text, str) else text, crosswalk().read_rules)


def values_of(item):
    return [statement.value for statement in item.description.statements]


@pytest.mark.parametrize(
    ("element", "token"),
    [
        ("", ""),
        ('<resumptionToken completeListSize="1"/>', ""),
        ("<resumptionToken> \n </resumptionToken>", ""),
        ("<resumptionToken>\n a&amp;b  c </resumptionToken>", "a&b  c"),
    ],
)
def test_token(element, token):
    response = read(oai(ONE, element))
    assert (response.token, response.response_date) == (token, "2024-05-06T07:08:09Z")
    assert [(i.name, values_of(i)) for i in response.records] == [("oai:example.org:1", ["Tides"])]


def test_errors_and_granularity():
    errors = '<error code="badArgument">No\n such</error><error code="badVerb"/>'
    assert read(oai(errors, verb="")).errors == [("badArgument", "No such"), ("badVerb", "")]
    identify = oai("<granularity> YYYY-MM-DD </granularity>", verb="Identify")
    assert read(identify).granularity == "YYYY-MM-DD"


@pytest.mark.parametrize("character", ["\x03", "\x1a", "\x00", "&#xFFFE;", "&#3;", "&#xD800;"])
def test_forbidden_character_concerns_one_record(character):
    texts = f"A{character} &amp; B", "C &amp; D"
    first, second = read(
        oai(*(oai_record(t[0], f"<dc:title>{t}</dc:title>") for t in texts))
    ).records
    assert (values_of(first), values_of(second)) == (["A & B"], ["C & D"])
    assert (len(first.description.warnings), second.description.warnings) == (1, ())


def test_notices_around_the_xml():
    text = NOTICE + oai(ONE, ONE) + NOTICE
    first, second = read(text).records
    assert ["Undefined index" in warning for warning in first.description.warnings] == [True] * 2
    assert second.description.warnings == ()
    saved = results(text)
    assert titles(saved) == ["Tides", "Tides"]
    assert "Undefined index" in saved[0].warnings[0]


def test_response_cut_off_anywhere_is_never_whole():
    whole = oai(ONE, DELETED, "<resumptionToken>t</resumptionToken>")
    for length in range(len(whole)):
        with pytest.raises(InputError, match=r"cut off|not an OAI-PMH"):
            read(whole[:length])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("<html><body>Sign in</body></html>", "not an OAI-PMH response, but a web page"),
        ("", "but empty"),
        ('{"error": 1}', "but JSON"),
        (oai(verb=""), "neither an answer nor an error"),
    ],
)
def test_what_is_not_a_response(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


def test_bad_records_are_named_and_the_rest_are_read():
    empty, mads, deleted, sound = read(
        oai(oai_record("a", metadata=""), MADS, DELETED, ONE)
    ).records
    assert (empty.name, empty.description) == ("a", None)
    assert "no metadata" in str(empty.content)
    assert str(mads.content).startswith("MADS, not Dublin Core")
    assert deleted.description.is_deleted
    assert (deleted.description.statements, deleted.description.source_id) == ((), deleted.name)
    assert values_of(sound) == ["Tides"]


@pytest.mark.parametrize(
    ("identifier", "is_global"),
    [
        ("oai:example.org:7", True),
        ("hdl:1765/9", True),
        ("7", False),
        ("oai:localhost:123456789/7", False),
        ("oai:ojs.pkp.sfu.ca:article/7", False),
        ("oai:generic.eprints.org:7", False),
        ("oai:repository:7", False),
    ],
)
def test_local_identifier_is_qualified_by_the_host(identifier, is_global):
    responses = (oai(oai_record(identifier), host=host) for host in ("a.example", "b.example"))
    first, second = (read(text).records[0].description.source_id for text in responses)
    assert (first == second == identifier) is is_global
    assert (first == second) is is_global


def test_identifier_alone_decides_the_control_number():
    changed = oai_record("oai:example.org:1", "<dc:title>Winds</dc:title>")
    other = oai_record("oai:example.org:9")
    first, second, third = (r.record.control_number for r in results(oai(ONE, changed, other)))
    assert first == second != third
    assert only(ONE).record.control_number == first


def test_datestamp_and_deposit_dates_are_not_the_publication_date():
    assert "2020" not in repr(only(oai(ONE)).record)
    dates = "".join(f"<dc:date>{d}</dc:date>" for d in ["2021-03-04T09:10:11Z"] * 2 + ["1987"])
    result = only(oai(oai_record("a", f"<dc:title>Tides</dc:title>{dates}")))
    assert (fixed(result, 6, 10), values(result, "264", "c")) == ("s1987", ["1987."])


def test_markup_and_line_breaks_in_an_abstract():
    text = "&lt;p&gt;One.&lt;/p&gt;&#10;&lt;p&gt;Two: p &lt; 0.05&lt;/p&gt;"
    result = only(oai(oai_record("a", f"<dc:description>{text}</dc:description>")))
    assert values(result, "520") == ["One. Two: p < 0.05"]


@pytest.mark.parametrize(
    "metadata",
    [
        '<dim:dim><dim:field mdschema="dc" element="title">Tides</dim:field></dim:dim>',
        "<rdf:RDF><rdf:Description><dc:title>Tides</dc:title></rdf:Description></rdf:RDF>",
        f"<DIDL {DC}><a><dcterms:modified>2020</dcterms:modified></a>"
        "<b><oai_dc:dc><dc:title>Tides</dc:title></oai_dc:dc></b></DIDL>",
        '<dc xmlns="http://purl.org/dc/elements/1.1/"><title>Tides</title></dc>',
    ],
)
def test_qualified_formats(metadata):
    assert values_of(read(oai(oai_record("a", metadata=metadata))).records[0]) == ["Tides"]


def test_record_that_lacks_a_tag_loses_no_other():
    unclosed = oai(oai_record("a").removesuffix("</record>"), ONE)
    assert {item.name for item in read(unclosed).records} == {"a", "oai:example.org:1"}
    assert titles(results(unclosed)) == ["Tides", "Tides"]
    sound, unopened = read(oai(oai_record("a").removeprefix("<record>"), ONE)).records
    assert values_of(sound) == ["Tides"]
    assert (unopened.name, str(unopened.content)) == ("a", "its <record> tag is missing")


def test_declared_legacy_encoding():
    text = oai(oai_record("a", "<dc:title>Přístav</dc:title>")).replace("UTF-8", "ISO-8859-2")
    assert values_of(read(text.encode("iso8859-2")).records[0]) == ["Přístav"]


def test_saved_responses_may_be_joined_and_name_their_records():
    found = list(inputs(oai(DELETED, ONE) + "\n" + oai(ONE), "page1.xml"))
    assert [i.name for i in found] == [f"page1.xml, oai:example.org:{n}" for n in (2, 1, 1)]
    assert [i.load().is_deleted for i in found] == [True, False, False]


def test_saved_response_that_is_cut_off_gives_its_whole_records_and_fails():
    sound, fault = titles(results(oai(ONE, ONE)[:-60]))
    assert (sound, fault[:17]) == ("Tides", "cut off at line 2")


def test_bare_records_that_are_cut_off_anywhere_fail():
    for length in range(1, len(ONE)):
        sound, fault = titles(results(ONE + ONE[:length]))
        assert (sound, fault[:7]) == ("Tides", "cut off")


def test_saved_responses_without_records():
    assert results(oai('<error code="noRecordsMatch"/>', verb="")) == []
    assert "error badVerb: Eh" in only(oai('<error code="badVerb">Eh</error>', verb="")).error
    assert "Identify" in only(oai("<a/>", verb="Identify")).error
    assert only(oai(DELETED, MADS, MADS)).error.startswith("MADS")


def test_record_may_bear_the_title_of_an_error_page():
    assert titles(results(oai_record("a", "<dc:title>Not Found</dc:title>"))) == ["Not Found"]


def test_what_repositories_pack_into_one_value():
    result = only(
        oai_record(
            "a",
            "<dc:title>Tides</dc:title><dc:type>posters ; maps;</dc:type>"
            "<dcterms:spatial>Skerry; Orkney;</dcterms:spatial>"
            "<dc:source>Pier papers;</dc:source>"
            "<dc:format>application/pdf https://example.org/a b.pdf</dc:format>"
            "<dc:contributor>Skerry Archive available at: https://example.org/</dc:contributor>",
        )
    )
    assert {"Posters.", "Maps."} <= set(values(result, "655"))
    assert values(result, "500") == ["Source: Pier papers"]
    assert values(result, "522") + values(result, "651") == ["Skerry", "Orkney"]
    assert values(result, "856", "u") == ["https://example.org/a%20b.pdf"]
    assert "http" not in "".join(fields(result, "347"))
    assert values(result, "710") == ["Skerry Archive,"]


TOKEN = '<resumptionToken completeListSize="9">t</resumptionToken>'


def titled(title):
    return oai_record(title[0], f"<dc:title>{title}</dc:title>")


@pytest.mark.parametrize(
    ("element", "expected"),
    [
        ("", (False, None)),
        ("<resumptionToken/>", (True, None)),
        ('<resumptionToken completeListSize="many"/>', (True, None)),
        (TOKEN, (True, 9)),
    ],
)
def test_presence_of_a_token_and_size_of_the_list(element, expected):
    response = read(oai(ONE, element))
    assert (response.has_token, response.list_size) == expected


@pytest.mark.parametrize("missing", ["</record>", "</metadata></record>", "</dc:title>"])
@pytest.mark.parametrize("place", range(3))
def test_token_is_found_whatever_end_tags_are_missing(missing, place):
    records = [titled(title) for title in "ABC"]
    records[place] = records[place].partition(missing)[0]
    response = read(oai(*records, TOKEN))
    assert (response.token, response.list_size) == ("t", 9)
    assert sorted(map(values_of, response.records)) == [["A"], ["B"], ["C"]]
    assert [i.name for i in response.records if i.description.warnings] == ["ABC"[place]]


def test_next_record_closes_the_one_before():
    text = oai(*(titled(f"A{n}").removesuffix("</record>") for n in range(150)), TOKEN)
    expected = [f"A{n}" for n in range(150)]
    assert [values_of(item)[0] for item in read(text).records] == titles(results(text)) == expected


def test_token_that_a_value_mentions_is_none():
    assert not read(oai(titled("On <resumptionToken>x</resumptionToken>"))).has_token


@pytest.mark.parametrize("rest", ["<b>Fatal error</b>: no memory", titled("Winds")[:-45], ""])
@pytest.mark.parametrize("verb", ["ListRecords", "GetRecord"])
def test_answer_that_is_never_closed_is_cut_off(rest, verb):
    text = oai(f"<{verb}>", ONE, rest, verb="")
    with pytest.raises(InputError, match=f"cut off inside <{verb}>"):
        read(text)
    sound, fault, joined = titles(results(text + oai(titled("Rain"))))
    assert (sound, fault[:14], joined) == ("Tides", "cut off inside", "Rain")
    assert ("no memory" in fault) == ("no memory" in rest)
    assert only(text.replace(ONE, "")).error.startswith("cut off inside")


@pytest.mark.parametrize("before", ["", ONE])
def test_error_without_a_code(before):
    text = oai(before, "<error>Database down</error>")
    assert read(text).errors == [("error", "Database down")]
    assert results(text)[-1].error == "the saved response is an OAI-PMH error: Database down"


@pytest.mark.parametrize(
    ("stray", "last"),
    [
        ("<!--", "C<!-- y -->"),
        ("<!--", "C -->"),
        ("<!--", "C"),
        ("<![CDATA[", "C<![CDATA[]]>"),
        ("<![CDATA[", "C"),
    ],
)
def test_stray_opening_of_a_section_costs_no_record(stray, last):
    text = oai(titled(f"A {stray} x"), titled("B"), titled(last), TOKEN)
    response = read(text)
    assert [values_of(item) for item in response.records[:2]] == [[f"A {stray} x"], ["B"]]
    assert [len(item.description.warnings) for item in response.records] == [1, 0, 0]
    assert (response.token, len(results(text))) == ("t", 3)


@pytest.mark.parametrize("quoted", [ONE, "End with </record>", titled("A<![CDATA[b]]>")])
def test_quoted_and_commented_records_are_left_alone(quoted):
    cdata = quoted.replace("]]>", "]]]]><![CDATA[>")
    (item,) = read(oai(f"<!-- {ONE}{ONE} -->", titled(f"A<![CDATA[{cdata}]]>"))).records
    assert (values_of(item), item.description.warnings) == ([f"A{quoted}"], ())
