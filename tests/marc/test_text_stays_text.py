"""No value or file name can create a false field, or send control sequences to the terminal."""

import io
import json
import os
import re
import unicodedata
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import lxml.etree
import lxml.html
import pymarc
import pytest

from dc2marc.errors import RecordError
from dc2marc.marc.writer import FORMS
from tests.marc.records import LEADER, read_one, record, title, write
from tests.support.judges import yaz_convert

FORGERIES = [
    "a\x1fbforged\x1e  \x1faforged\x1e\x1d00047nam",
    "a$bforged {value} {dollar}b {1F}b {U+001F}b &#x1F;b \\ \\u001fb",
    "a\n=500  \\\\$aforged\r\n\r\n=LDR  x\r500 __ $a forged\x0b\x0c\x1c\x85\u2028=500  x",
    'a</subfield><subfield code="b">]]>"},{"b":"</dc:title><dc:rights>"><meta name="x',
    "a\x1b[2J\x1b]0;x\x07\x9b2J\x08\x7f\x00\u202eb\u2066c\x1b$1\x1b(N",
]
HOSTILE = json.dumps(
    {
        "leader": LEADER,
        "fields": [
            {"001": "".join(FORGERIES)},
            *(
                {"520": {"ind1": " ", "ind2": " ", "subfields": [{"a": text}, {"b": "end"}]}}
                for text in FORGERIES
            ),
        ],
    }
).encode()
SHAPE = [("001", ""), *[("520", "ab")] * len(FORGERIES)]
NAME = "a\x1b[2J\x9b\u202e\nb"


def shape_by_pymarc(one):
    return [(field.tag, "".join(code for code, _ in field.subfields)) for field in one.fields]


@pytest.mark.parametrize(
    ("form", "charset", "yaz_form"),
    [
        ("mrc", "utf-8", "marc"),
        ("mrc", "marc-8", "marc"),
        ("xml", "utf-8", "marcxml"),
        ("jsonl", "utf-8", "json"),
    ],
)
def test_yaz_finds_no_forged_field(dc2marc, form, charset, yaz_form):
    # yaz takes a NUL for the end of a value, and so would miss what follows.
    hostile = HOSTILE.replace(b"\\u0000", b"")
    written = dc2marc("recode", "-", "-t", form, "--charset", charset, stdin=hostile).stdout
    (one,) = pymarc.MARCReader(yaz_convert(written, "-i", yaz_form, "-o", "marc"), to_unicode=False)
    assert shape_by_pymarc(one) == SHAPE


@pytest.mark.parametrize(
    ("form", "charset", "parse"),
    [
        ("mrc", "utf-8", pymarc.MARCReader),
        ("mrc", "marc-8", lambda data: pymarc.MARCReader(data, hide_utf8_warnings=True)),
        ("xml", "utf-8", lambda data: pymarc.parse_xml_to_array(io.BytesIO(data))),
        ("json", "utf-8", lambda data: pymarc.JSONReader(data.decode())),
        ("mrk", "utf-8", lambda data: pymarc.MARCMakerReader(data.decode().strip())),
        ("mrk", "marc-8", lambda data: pymarc.MARCMakerReader(data.decode().strip())),
    ],
)
def test_pymarc_finds_no_forged_field(dc2marc, form, charset, parse):
    written = dc2marc("recode", "-", "-t", form, "--charset", charset, stdin=HOSTILE).stdout
    (one,) = parse(written)
    assert shape_by_pymarc(one) == SHAPE
    if form != "xml":  # which cannot hold the controls
        assert read_one(written).record.fields == read_one(HOSTILE).record.fields


def test_forms_that_go_by_lines_gain_none(dc2marc):
    assert (
        len(dc2marc("recode", "-", "-t", "jsonl", stdin=HOSTILE).stdout.decode().splitlines()) == 1
    )
    _, *lines = dc2marc("recode", "-", "-t", "text", stdin=HOSTILE).stdout.decode().splitlines()
    assert [(line[:3], "".join(re.findall(r"\$(.)", line))) for line in lines] == SHAPE


def test_export_gains_no_element(dc2marc):
    root = lxml.etree.fromstring(dc2marc("export", "-", stdin=HOSTILE).stdout)
    page = lxml.html.fromstring(dc2marc("export", "-", "-t", "html", stdin=HOSTILE).stdout)
    names = [*["description"] * len(FORGERIES), "type"]
    assert [lxml.etree.QName(element).localname for element in root] == names
    assert page.xpath("//meta/@name") == [f"DC.{name}" for name in names]


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("delimiter", "\x1d\x1e\x1f")
def test_no_form_passes_a_delimiter_on(form, delimiter):
    with pytest.raises(RecordError, match="field 245 holds a MARC delimiter"):
        write(record(title(f"a{delimiter}b")), form=form)


def drain(terminal):
    shown = b""
    with suppress(OSError):  # how Linux says that the other end is closed
        while more := os.read(terminal, 4096):
            shown += more
    return shown.decode()


@pytest.mark.skipif(os.name != "posix", reason="needs a pseudo-terminal")
@pytest.mark.parametrize(
    "command",
    [
        *("show", "show --structure", "check", "check --json", "export", "export -t html"),
        *(f"recode -t {form}" for form in FORMS if form != "mrc"),
        "recode -t mrk --charset marc-8",
    ],
)
def test_nothing_reaches_the_terminal_raw(dc2marc, tmp_path, command):
    damaged = write(record("245 00$aEbb", "500 __$aFlow")).replace(b"nam", b"\x1b[m")
    (tmp_path / f"{NAME}.mrc").write_bytes(damaged.replace(b"00\x1fa", b"\x1bc\x1f\x07") + b"\x1bc")
    (tmp_path / f"{NAME}.json").write_bytes(HOSTILE + b'{"fields":[{"\\u001bc":"\\u009b"}]}')
    files = [f"{NAME}.mrc", f"{NAME}.json", f"{NAME}.absent"]
    ours, theirs = os.openpty()
    with ThreadPoolExecutor() as pool:
        draining = pool.submit(drain, ours)
        try:
            done = dc2marc(*command.split(), *files, stdout=theirs, env={"NO_COLOR": "1"})
        finally:
            os.close(theirs)
    os.close(ours)
    shown = draining.result().replace("\r\n", "\n") + done.stderr
    assert "forged" in shown
    assert ".absent" in shown
    unsafe = {c for c in shown if unicodedata.category(c) in ("Cc", "Cf", "Zl", "Zp")}
    assert unsafe == {"\n"}
