"""What a program does to a file when it saves it is never a correction."""

from io import BytesIO

import pymarc
import pytest

from dc2marc.collection.records.edited_files import take_parsed_record
from dc2marc.collection.records.editing import save_correction
from dc2marc.errors import RecordError
from dc2marc.marc.read.reader import RecordReader
from dc2marc.marc.writer import encode
from tests.collection.cataloguer import complete

TITLE = "Marées at Łeba — why pay $5?"


@pytest.fixture
def exported(ann, repository):
    repository.change(
        1, TITLE, complete(1, "<d:subject>прилив</d:subject><d:subject>a</d:subject>")
    )
    ann.harvest()
    return ann.export()[0]


def as_mrk(record):
    return encode(record, "mrk", "utf-8")[0].decode()


def take(ann, data):
    (parsed,) = RecordReader(BytesIO(data))
    return take_parsed_record(ann.collection, parsed)


SAVERS = {
    "Windows-1252": lambda text: text.encode("cp1252", "replace"),
    "similar letters": lambda text: text.replace("Ł", "L").encode("cp1252", "replace"),
    "ASCII": lambda text: text.encode("ascii", "replace"),
    "references": lambda text: text.encode("ascii", "xmlcharrefreplace"),
    "opened as Latin-1": lambda text: text.encode().decode("latin-1").encode(),
    "blanks": lambda text: text.replace("$c", " $c ").replace("\n", " \r\n").encode(),
    "no-break spaces": lambda text: text.replace("why pay", "why\xa0pay").encode(),
    "no last line": lambda text: text.rstrip().encode(),
    "bare dollar": lambda text: text.replace("{dollar}", "$").encode(),
}


@pytest.mark.parametrize("save", SAVERS.values(), ids=SAVERS)
def test_only_the_edit_is_taken(ann, exported, save):
    text = as_mrk(exported)
    assert take(ann, save(text)) == "unchanged"
    assert take(ann, save(text.replace("Isolde", "Iris"))) == "corrected"
    assert as_mrk(ann.details().record)[30:] == text.replace("Isolde", "Iris")[30:]


def test_marc_8_that_pymarc_has_read_and_written(ann, exported):
    saved = pymarc.Record(encode(exported, "mrc", "marc-8")[0]).as_marc()
    assert (b"&#x2014;" in saved, take(ann, saved)) == (True, "unchanged")


@pytest.mark.parametrize("saver", ["Windows-1252", "similar letters", "ASCII", "opened as Latin-1"])
def test_edited_field_that_has_lost_letters_is_refused(ann, exported, saver):
    with pytest.raises(RecordError, match="its edited 245 has lost letters"):
        take(ann, SAVERS[saver](as_mrk(exported).replace("why pay", "who pays")))


@pytest.mark.parametrize(("old", "new"), [("Łeba", "Leba"), ("Marées", "Marèes"), (" —", "")])
def test_letter_that_is_changed_on_purpose_is_a_correction(ann, exported, old, new):
    assert take(ann, as_mrk(exported).replace(old, new).encode()) == "corrected"
    assert ann.titles()[0] == TITLE.replace(old, new)


def test_sorted_fields(ann, exported):
    own_order = exported._replace(fields=(*exported.fields[:-2], *reversed(exported.fields[-2:])))
    save_correction(ann.collection, 1, own_order, ann.details().listed.revision)
    ann.export()
    assert take(ann, as_mrk(exported).encode()) == "unchanged"


@pytest.mark.parametrize("end", ["=245", "eba", "=884"])
def test_file_that_is_cut_off_is_refused(ann, exported, end):
    start = as_mrk(exported).partition(end)[0]
    with pytest.raises(RecordError, match="cut off"):
        take(ann, start.encode())
    assert take(ann, f"{start}\n\n".encode()) == "corrected"


@pytest.mark.parametrize("line", ['"=100  1\\$aMarwick, Isolde"', "#NAME?"])
def test_line_that_a_spreadsheet_has_changed_is_refused(ann, exported, line):
    lines = (line if old.startswith("=100") else old for old in as_mrk(exported).split("\n"))
    with pytest.raises(RecordError, match="could not be read in full"):
        take(ann, "\n".join(lines).encode())
