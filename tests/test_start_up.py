"""A plain conversion imports few libraries. The code that stands in for some agrees with them."""

import random
import subprocess
import sys

import pytest
from bs4 import BeautifulSoup
from stdnum import isbn, isni, issn

from dc2marc.dc.interpret.site import title_segments
from dc2marc.dc.text import markup
from dc2marc.dc.values import licences
from dc2marc.dc.values.identifiers import is_valid_isbn, is_valid_issn, orcid_in
from tests.support.pages import page

LIBRARIES = {"click", "dc2marc", "lxml", "yaml"}
SLOW_STANDARD_MODULES = {
    *("asyncio", "concurrent", "csv", "decimal", "email", "http", "logging"),
    *("multiprocessing", "pydoc", "random", "shutil", "socket", "sqlite3", "ssl", "subprocess"),
    *("tarfile", "tempfile", "xml", "zipfile"),
}
OTHER_FEATURES = (
    *("collection", "enrich", "web", "readers.tables", "readers.xml", "marc.checks", "marc.read"),
    *("pipeline.catalogue.check", "pipeline.parallel.dispatch", "pipeline.state"),
    *("sources.doi.service", "sources.harvest", "sources.http.client"),
)
LIST_IMPORTS = """
import sys
before = set(sys.modules)
from dc2marc.cli.app import run
status = run()
# The modules that Cython and the like make up have no file.
print(*(name for name in set(sys.modules) - before if getattr(sys.modules[name], "__file__", "")))
sys.exit(status)
"""


def test_a_plain_conversion_imports_only_what_it_needs(tmp_path):
    article = page(
        ("DC.title", "The uptake of CO&lt;sub&gt;2&lt;/sub&gt; by the kelp of the Skerry Sound"),
        ("DC.creator", "Ann Roe"),
        ("citation_author", "Roe, Ann"),
        ("citation_author_orcid", "https://orcid.org/0000-0002-1825-0097"),
        ("DC.description", "This is a survey of the kelp and of the carbon that it takes up."),
        ("DC.language", "en"),
        ("DC.date", "2019-04-02"),
        ("DC.identifier", "ISBN 978-0-306-40615-7"),
        ("citation_journal_title", "Journal of Shore Studies"),
        ("citation_issn", "1234-5679"),
    )
    (tmp_path / "article.html").write_text(article, "utf-8")
    command = [sys.executable, "-c", LIST_IMPORTS, "article.html", "-o", "out.mrc"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=True)
    record = (tmp_path / "out.mrc").read_text("utf-8")
    assert all(value in record for value in ("CO₂", "1234-5679", "9780306406157"))
    modules = done.stdout.split()
    packages = {name.partition(".")[0] for name in modules}
    assert {name for name in packages - sys.stdlib_module_names if name[0] != "_"} <= LIBRARIES
    assert packages & SLOW_STANDARD_MODULES == set()
    assert {f"dc2marc.{name}" for name in OTHER_FEATURES}.intersection(modules) == set()


@pytest.mark.parametrize(
    ("is_valid", "library", "form"),
    [
        (is_valid_issn, issn, "####-###?"),
        (is_valid_isbn, isbn, "#-###-####?-?"),
        (is_valid_isbn, isbn, "97#########??"),
        (orcid_in, isni, "0000-####-####-###?"),
    ],
)
def test_check_digits_are_as_stdnum_has_them(is_valid, library, form):
    chance = random.Random(3297)
    signs = {"#": "0123456789", "?": "0123456789Xx"}
    numbers = ["".join(chance.choice(signs.get(c, c)) for c in form) for _ in range(2000)]
    valid = [*filter(library.is_valid, numbers)]
    assert valid
    assert [*filter(is_valid, numbers)] == valid


def test_tags_are_paired_as_beautiful_soup_pairs_them():
    chance = random.Random(1986)
    names = ("sub", "sup", "msub", "mfrac", "mi", "alternatives", "annotation", "script")
    pieces = [form.format(name) for name in names for form in ("<{}>", "</{}>", "<{}/>")]
    pieces += ["2", "x", " ", "a+b", "-1"] * 3
    for _ in range(1000):
        chosen = chance.choices(pieces, k=12)
        text = "".join([*chosen, *(f"</{name}>" for name in names)])
        soup = BeautifulSoup(text, "html.parser")
        for element in reversed(soup.find_all(True)):
            element.replace_with(markup._text_of(element.name, [*element.strings]))
        assert markup.without_markup(text).split() == soup.get_text().split(), text


def test_a_title_is_split_as_the_pattern_with_ideographs_splits_it():
    chance = random.Random(3040)
    pieces = ("Tides", "é", "港", "\u3040", "항", " ", " ", "-", "–", "--", "_", "|", "»", "::")
    for _ in range(2000):
        title = "".join(chance.choices(pieces, k=6))
        assert title_segments.split_at_separators(title) == title_segments._SEPARATOR.split(title)


def test_the_pattern_for_names_of_licences_is_skipped_only_if_it_cannot_match():
    chance = random.Random(2002)
    pieces = ("cc", "by", "creative commons", "attribution", "uznanie", "autorstwa", "4 0", " ")
    texts = {"".join(chance.choices(pieces, k=4)) for _ in range(2000)}
    named = [*filter(licences._cc_name().search, texts)]
    assert named
    assert all(map(licences._may_name_cc, named))


@pytest.mark.parametrize("path", ["by/4.0/", "by-nc-sa/3.0/de/", "by-nd/2.5/legalcode"])
def test_a_bare_address_of_a_licence_is_read_as_one_in_a_text(path):
    address = f"https://creativecommons.org/licenses/{path}"
    assert licences.find_licence(address)
    assert licences.find_licence(address) == licences.find_licence(f"See {address}")
