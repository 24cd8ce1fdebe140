"""Reading authority files."""

import gzip
import io
import json
import zipfile

import pytest
from openpyxl import Workbook

from dc2marc.enrich.authorities.authority import Authority, HeadingKind
from dc2marc.enrich.authorities.formats.files import read_authorities
from dc2marc.errors import InputError
from dc2marc.marc.read.reader import RecordReader
from dc2marc.marc.writer import RecordWriter
from tests.support.authorities import NAMES, SUBJECTS, read, record
from tests.support.server import respond

MADS, SKOS = "http://www.loc.gov/mads/rdf/v1#", "http://www.w3.org/2004/02/skos/core#"
RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
TABLE = 'id,label\nsh99000001,"Cafés, Floating"\nsh 99000002,Weirs\n'
IN_TABLE = [
    Authority(f"{SUBJECTS}sh99000001", "lcsh", "Cafés, Floating"),
    Authority(f"{SUBJECTS}sh99000002", "lcsh", "Weirs"),
]
PERSON = Authority(
    f"{NAMES}n99000001",
    "naf",
    "Røe, Ann, 1901-",
    HeadingKind.PERSON,
    (("a", "Røe, Ann,"), ("d", "1901-")),
    ("Flett, Ann",),
    "1",
    ("Tides, 1950: t.p. (Ann Røe)",),
    ("orcid:0000000218250097",),
    born=1901,
)
PERSON_IN_MARC = record(
    "n 99000001",
    "024 7_ $ahttps://orcid.org/0000-0002-1825-0097$2uri",
    "046 __ $f1901-02-03",
    "100 1_ $aRøe, Ann,$d1901-",
    "400 1_ $wnne$aFlett, Ann",
    "670 __ $aTides, 1950:$bt.p. (Ann Røe)$uhttp://example.org/",
)
PERSON_AS_TRIPLES = f"""\
<{NAMES}n99000001> <{MADS}authoritativeLabel> "R\\u00F8e, Ann, 1901-" .
_:b1 <{MADS}variantLabel> "Flett, Ann"@en .
<{NAMES}n99000001> <http://id.loc.gov/ontologies/bflc/marcKey> "1001 $aRøe, Ann,$d1901-" .
<{NAMES}n99000001> <{MADS}isMemberOfMADSScheme> <{NAMES[:-1]}> .
<{NAMES}n99000001> <{MADS}hasVariant> _:b1 .
<{NAMES}n99000001> <{MADS}hasSource> _:b2 .
<{NAMES}n99000001> <{MADS}identifiesRWO> <http://id.loc.gov/rwo/agents/n99000001> .
<{NAMES}n99000001> <{MADS}hasExactExternalAuthority> <https://orcid.org/0000-0002-1825-0097> .
<http://id.loc.gov/rwo/agents/n99000001> <{MADS}birthDate> "1901-02-03"^^<http://example.org/t> .
_:b2 <{MADS}citationSource> "Tides, 1950:" .
_:b2 <{MADS}citationNote> "t.p. (Ann Røe)" .
<{SUBJECTS}sh99000005> <{MADS}authoritativeLabel> "Only mentioned" .
"""


@pytest.fixture
def file(tmp_path):
    return tmp_path / "file"


def zipped(**members):
    with zipfile.ZipFile(data := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return data.getvalue()


def in_form(mrk, form, charset="utf-8"):
    with RecordWriter(data := io.BytesIO(), form, charset) as writer:
        for parsed in RecordReader(io.BytesIO(mrk.encode())):
            writer.write(parsed.record)
    return data.getvalue()


def json_line(path, *neighbours, **own):
    node = {"@id": f"http://id.loc.gov{path}", **{k.replace("_", ":"): v for k, v in own.items()}}
    return json.dumps({"@context": "http://v3/", "@graph": [*neighbours, node], "@id": path}) + "\n"


@pytest.mark.parametrize(
    "form", [("mrc",), ("mrc", "marc-8"), ("xml",), ("json",), ("jsonl",), ("mrk",)]
)
def test_marc_in_any_form(file, form):
    assert read(file, in_form(PERSON_IN_MARC, *form)) == ([PERSON], [])


def test_the_records_of_a_catalogue(file):
    copy = record("5", "003 XxU", "010 __ $ash 99000001", "150 __ $aWeirs")
    own = record("6", "003 XxU", "150 __ $aNousts")
    work = record("7", "100 1_ $aRoe, Ann.$tPoems")
    book = "=LDR  00000nam a2200000 a 4500\n=245  00$aTides\n\n"
    found, problems = read(file, copy + book + own + work + record("8"))
    assert [(a.id, a.vocabulary, a.is_copy) for a in found] == [
        (f"{SUBJECTS}sh99000001", "lcsh", True),
        ("(XxU)6", "local", False),
    ]
    assert [(p.place.split(": ")[1][:8], p.cause[:21]) for p in problems] == [
        ("record 2", "it is not a MARC 21 a"),
        ("record 5", "it has no heading in "),
    ]


def test_triples_in_records_and_in_any_order(file):
    path = "/authorities/names/n99000001"
    assert read(file, f"# BEGIN {path}\n{PERSON_AS_TRIPLES}# END {path}\n") == ([PERSON], [])
    found, (problem,) = read(file, PERSON_AS_TRIPLES + "a broken line\n")
    assert (found, problem[:2]) == ([PERSON], (f"{file}: line 13", "it is not a triple"))


def test_json_ld(file):
    parts = [
        {"@id": "_:1", "@type": ["madsrdf:Authority", "madsrdf:Topic"]},
        {"@id": f"{SUBJECTS}sh99000009", "@type": "madsrdf:GenreForm", "skos:prefLabel": "Logs"},
    ]
    lines = [
        json_line(
            "/authorities/subjects/sh99000001",
            skos_prefLabel={"@language": "en", "@value": "Weirs"},
            skos_altLabel=["Fish dams", {"@language": "fr", "@value": "Déversoirs"}],
        ),
        '{"@id": "cut\n',
        json_line(
            "/authorities/subjects/sh99000002",
            *parts,
            madsrdf_authoritativeLabel="Weirs--Logs",
            madsrdf_componentList={"@list": [{"@id": part["@id"]} for part in parts]},
        ),
        json_line(
            "/authorities/subjects/sh99000003",
            skosxl_literalForm="Wears",
            skos_changeNote="Deleted because it is covered by {Weirs} (DLC)sh 99000001",
        ),
        json_line("/authorities/subjects/sh99000004-781", skos_prefLabel="Maine--Orm River"),
        "[1]\n",
    ]
    (weirs, logs, old, subdivision), problems = read(file, "".join(lines))
    assert weirs == Authority(f"{SUBJECTS}sh99000001", "lcsh", "Weirs", variants=("Fish dams",))
    assert (logs.kind, logs.subfields) == ("topic", (("a", "Weirs"), ("v", "Logs")))
    assert (old.is_deprecated, old.successors) == (True, (weirs.id,))
    assert subdivision.kind == "subdivision"
    assert [problem.place for problem in problems] == [f"{file}: line 2", f"{file}: line 6"]


def test_skos_of_another_thesaurus_in_rdf_xml(file):
    content = f"""<rdf:RDF xmlns:rdf="{RDF}" xmlns="{SKOS}">
        <Concept rdf:about="http://example.org/t/1">
          <prefLabel xml:lang="de">Wehre</prefLabel><altLabel xml:lang="de">Stauwehre</altLabel>
          <broader><Concept rdf:about="http://example.org/t/2"><prefLabel>Bau</prefLabel></Concept>
          </broader>
        </Concept></rdf:RDF>"""
    assert read(file, content, vocabulary="orm")[0] == [
        Authority("http://example.org/t/1", "orm", "Wehre", variants=("Stauwehre",), language="ger")
    ]


@pytest.mark.parametrize(
    "content",
    [
        TABLE.encode("utf-8-sig"),
        TABLE.replace("\n", "\r\n").encode("utf-16"),
        TABLE.partition("\n")[2],
        "sep=;\nOurs\n\nTerm;Note;LCCN\nCafés, Floating;;sh99000001\n;;\n Weirs ;x;sh99000002",
        f'URI\tLabel\nhttps{SUBJECTS[4:]}sh99000001\t"Cafés, Floating"\nsh99000002\tWeirs\t\n',
        'id,label,note\nsh99000001,"Cafés, Floating","two\nlines"\nsh99000002,Weirs,\n',
        gzip.compress(TABLE.encode()),
        zipped(README="About this list", terms=gzip.compress(TABLE.encode())),
    ],
    ids=range(8),
)
def test_tables_as_people_save_them(file, content):
    assert read(file, content) == (IN_TABLE, [])


def test_a_named_encoding_and_a_workbook(file):
    assert read(file, TABLE.encode("mac-roman"), encoding="mac-roman") == (IN_TABLE, [])
    book = Workbook()
    for row in (["ID", "Label", "Tag"], [12, "Ormby", 651]):
        book.active.append(row)
    book.save(file)
    assert read(file)[0] == [Authority("(local)12", "local", "Ormby", HeadingKind.PLACE)]


def test_the_name_of_a_file_of_fast_gives_its_facet(tmp_path):
    (found,), _ = read(tmp_path / "FASTGeographic.csv", "id,label\n099,Ormby\n")
    assert found == Authority("http://id.worldcat.org/fast/99", "fast", "Ormby", HeadingKind.PLACE)


def test_a_bad_row_costs_only_itself(file):
    rows = ["id,label", '1,"Weirs', "2,Mills, Tidal", ",Creels", "4,", "1.2E+07,Kelp", "6,Nousts"]
    found, problems = read(file, "\n".join(rows))
    assert [authority.label for authority in found] == ["Nousts"]
    assert [problem.place for problem in problems] == [f"{file}: line {n}" for n in range(2, 7)]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "it is empty"),
        ("id,label\n", "no authority records"),
        ("Dear reader,\nhello\n", "nor a table with the columns"),
        ("<!DOCTYPE html><title>Forbidden</title>", "it is a web page"),
        (f"@prefix skos: <{SKOS}> .\n", "Turtle"),
        (gzip.compress(TABLE.encode())[:-9], "damaged gzip"),
        (zipped(terms=TABLE)[:-30], "ZIP"),
        (in_form(PERSON_IN_MARC * 2, "mrc")[:-40], "record 2"),
        (in_form(PERSON_IN_MARC * 2, "xml")[:-90], "cut off|ends"),
        (f"# BEGIN /authorities/names/n99000001\n{PERSON_AS_TRIPLES}", "cut off"),
    ],
    ids=range(10),
)
def test_a_file_that_cannot_be_read_to_its_end_is_refused(file, content, cause):
    with pytest.raises(InputError, match=cause):
        read(file, content)


def test_an_address(server):
    url = server.at("/terms.zip", respond(zipped(terms=TABLE)))
    assert list(read_authorities(url, pytest.fail)) == IN_TABLE
    with pytest.raises(InputError, match="gone: HTTP 404"):
        list(read_authorities(f"{server.url}/gone", pytest.fail))


def test_archive_with_a_damaged_name_is_refused(tmp_path):
    with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
        archive.writestr("é.csv", "id,label\nsh99000001,Weirs\n")
    with pytest.raises(InputError, match="a damaged or encrypted ZIP archive"):
        read(tmp_path / "terms.zip", packed.getvalue().replace("é".encode(), b"\xff\xff"))
