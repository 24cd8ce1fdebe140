"""Past a limit a page is refused, and just below one it is converted; both under a cap."""

import json
from itertools import islice, product
from string import ascii_lowercase

import pytest

from dc2marc.dc.description import MAX_CHARACTERS, MAX_STATEMENTS, MAX_VALUE_CHARACTERS
from dc2marc.readers.html.element_names import MAX_NAMES
from dc2marc.readers.html.scan import MAX_DEPTH
from tests.support.pages import TITLE, meta

resource = pytest.importorskip("resource")

MEMORY = 1024 * 2**20
SECONDS = 40  # of processor time: a guard against runaways, not a measure of speed


def cap():
    resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY))
    resource.setrlimit(resource.RLIMIT_CPU, (SECONDS, SECONDS))


def words(count):
    return ["".join(word) for word in islice(product(ascii_lowercase, repeat=4), count)]


def json_ld(text):
    return f'<script type="application/ld+json">{text}</script>'


def multiplied_by_references(size):
    article = {"@type": "Article", "description": [{"@id": "x"}] * 10_000}
    return json_ld(json.dumps([{"@id": "x", "name": "a" * size}, article]))


@pytest.fixture
def convert(dc2marc, tmp_path):
    def run(markup):
        (tmp_path / "large.html").write_text(TITLE + markup, "utf-8")
        (tmp_path / "small.html").write_text(meta("DC.title", "Kelp"), "utf-8")
        done = dc2marc("large.html", "small.html", "-t", "mrk", "-j", "1", preexec_fn=cap)
        assert b"Kelp" in done.stdout
        return done

    return run


REFUSED = {
    "META": (lambda: "<meta name=a>" * (MAX_STATEMENTS + 1), "100,000 metadata values"),
    "a list": (lambda: meta("DC.subject", "a;" * (MAX_STATEMENTS + 1)), "100,000 metadata values"),
    "one value": (
        lambda: meta("DC.description", "a" * (MAX_VALUE_CHARACTERS + 1)),
        "DC.description is longer than the limit of 1,000,000 characters",
    ),
    "all values": (
        lambda: meta("DC.description", "a" * (MAX_CHARACTERS // 100)) * 101,
        "10,000,000 characters of metadata",
    ),
    "references": (lambda: multiplied_by_references(500_000), "10,000,000 characters of metadata"),
    "names": (lambda: f'<meta property="{"dc:title " * (MAX_NAMES + 1)}">', "1,000 names"),
    "depth": (lambda: "<h1>" + "<b></i>" * (MAX_DEPTH * 50), "deeper than the limit of 10,000"),
}


@pytest.mark.parametrize("case", REFUSED)
def test_past_a_limit(convert, case):
    markup, cause = REFUSED[case]
    done = convert(markup())
    assert done.returncode == 1
    assert done.stderr.startswith("large.html: failed: ")
    assert cause in done.stderr.splitlines()[0]


CONVERTED = {
    "subjects": lambda: "".join(meta("DC.subject", word) for word in words(20_000)),
    "namesakes": lambda: meta("citation_author", "Roe, Ann") * 30_000,
    "near namesakes": lambda: "".join(
        meta("DC.contributor", f"Roe, Ab{word}") + meta("citation_author", f"Roe, Ac{word}")
        for word in words(8_000)
    ),
    "old dates": lambda: "".join(
        meta("DC.date", "1201") + meta("DC.language", "la") for _ in range(10_000)
    ),
    "titles and sites": lambda: "".join(
        meta("og:title", f"{word} | {word}s") + meta("og:site_name", word) for word in words(8_000)
    ),
    "10 MB": lambda: '<div class="a"><a href="b">Skerry Sound</a></div>' * 200_000,
    "unclosed comments": lambda: "<!-- <b> " * 500_000,
    "unclosed scripts": lambda: '<script a="' * 500_000,
    "tags in values": lambda: '<p a="><!--"><meta>' * 100_000,
    "unclosed heading": lambda: "<h1>" + "Skerry Sound " * MAX_VALUE_CHARACTERS,
}


@pytest.mark.parametrize("case", CONVERTED)
def test_below_the_limits(convert, case):
    done = convert(CONVERTED[case]())
    assert done.returncode == 0
    assert b"$aTides" in done.stdout


def test_json_ld_that_is_too_deep_is_named_and_passed_over(convert):
    done = convert(json_ld("[" * 500_000))
    assert "JSON-LD that is nested too deeply was not read" in done.stderr
    assert b"$aTides" in done.stdout


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("# " + "a" * 2**24, "larger than the limit of 16 MiB"),
        ("tables: " + "[" * 100, "nested more than 12 deep"),
        (
            "a: &0 [x, x]\n" + "".join(f"k{n}: &{n + 1} [*{n}, *{n}]\n" for n in range(60)),
            "more than 200,000 values",
        ),
    ],
    ids=["size", "depth", "aliases"],
)
def test_a_crosswalk_past_a_limit(dc2marc, crosswalk_file, text, cause):
    done = dc2marc("crosswalk", "check", crosswalk_file(text), preexec_fn=cap)
    assert done.returncode == 2
    assert cause in done.stderr
