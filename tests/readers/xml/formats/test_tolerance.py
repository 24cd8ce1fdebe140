"""Every XML format has the same limits, and the same tolerance of encodings and damage."""

import pytest

from dc2marc.dc.description import MAX_VALUE_CHARACTERS
from dc2marc.readers.xml.tree import MAX_DEPTH
from tests.support.files import oai, oai_record, results, titles
from tests.support.formats import DESCRIPTIVE, FORMATS

RUSSIAN = "Таблицы приливов и отливов для северных гаваней"
CASES = [(prefix, "response") for prefix in FORMATS] + [(prefix, "file") for prefix in DESCRIPTIVE]


@pytest.fixture(params=CASES, ids="-".join)
def document(request):
    """Make a document with a record for each title, and no XML declaration."""
    prefix, form = request.param

    def make(*texts):
        records = list(map(FORMATS[prefix], texts))
        if form == "file":
            return f"<export>{''.join(records)}</export>"
        listed = (oai_record(f"oai:example.org:{n}", metadata=r) for n, r in enumerate(records))
        return oai(*listed).partition("\n")[2]

    return make


@pytest.mark.parametrize("codec", ["utf-16", "utf-8-sig", "koi8-r"])
def test_encodings(document, codec):
    declaration = f'<?xml version="1.0" encoding="{codec.removesuffix("-sig")}"?>'
    assert titles(results((declaration + document(RUSSIAN)).encode(codec))) == [RUSSIAN]


def test_undeclared_code_page_is_guessed_with_a_warning(document):
    (result,) = results(document(RUSSIAN).encode("cp1251"))
    assert (titles([result]), "1251" in " ".join(result.warnings)) == ([RUSSIAN], True)


def test_bare_ampersand(document):
    assert titles(results(document("Tides & eels of AT&T"))) == ["Tides & eels of AT&T"]


def test_cut_off_file_gives_its_whole_records(document):
    text = document("Tides", "Eels")
    first, cut = titles(results(text[: text.index("Eels") + 2]))
    assert (first, cut[:7]) == ("Tides", "cut off")


def test_deep_nesting(document):
    deep = "<i>" * MAX_DEPTH + "Eels" + "</i>" * MAX_DEPTH
    first, failure = titles(results(document("Tides", deep)))
    assert (first, f"more than {MAX_DEPTH} deep" in failure) == ("Tides", True)


def test_huge_value_fails_only_its_record(document):
    huge, after = results(document("e" * (MAX_VALUE_CHARACTERS + 1), "Tides"))
    assert (huge.status, titles([after])) == ("failed", ["Tides"])
    assert f"{MAX_VALUE_CHARACTERS:,}" in huge.error
