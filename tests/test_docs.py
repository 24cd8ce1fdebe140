"""Runs the examples in the manual exactly as they are printed, and checks its links."""

import re
import shutil

import pytest

import dc2marc
from dc2marc import Converter
from dc2marc.crosswalk.advice import advise
from dc2marc.crosswalk.crosswalk import Crosswalk
from dc2marc.crosswalk.rules.functions import FUNCTIONS
from docs.command_reference import reference
from tests.support.pages import ROOT, SAMPLES, fields, page, values

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def text_of(name):
    return (ROOT / name).read_text("utf-8")


def blocks(text):
    return dict(re.findall(r"^```(\w+)\n(.*?)^```", text, re.M | re.S))


RECIPES = re.split(r"^## \d+\. ", text_of("docs/tune.md"), flags=re.M)[1:]
EXAMPLES = re.findall(
    r"^\| `(.*?)` \| `(.*?)` \| `(.*?)` \|$", text_of("docs/crosswalk-reference.md"), re.M
)


@pytest.mark.parametrize("recipe", RECIPES, ids=lambda recipe: recipe.partition("\n")[0])
def test_recipe(recipe, crosswalk_file):
    example = blocks(recipe)
    path = crosswalk_file(example["yaml"], extends="rda")
    expected = example["text"].splitlines()
    tags = [line[:3] for line in expected]
    assert fields(Converter(path).convert_html(example["html"]), *tags) == expected
    assert (
        fields(Converter("rda").convert_html(example["html"] + "<title>x</title>"), *tags)
        != expected
    )
    assert [str(item) for item in advise(Crosswalk(path))] == []


@pytest.mark.parametrize(("function", "given", "expected"), EXAMPLES)
def test_function(function, given, expected, crosswalk_file):
    path = crosswalk_file(
        f'names: {{x: local.x}}\nrules: {{x: {{to: "900 __ $a{{local.x|{function}}}"}}}}'
    )
    assert values(Converter(path).convert_html(page(("x", given))), "900") == [expected]


def test_every_function_has_an_example():
    assert {function.split()[0] for function, _, _ in EXAMPLES} == set(FUNCTIONS)


def test_readme_example():
    example = blocks(text_of("README.md"))
    assert fields(Converter().convert_html(example["html"]), "")[2:] == example["text"].splitlines()


def test_python_example(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copytree(SAMPLES, "samples")
    exec(blocks(text_of("docs/python.md"))["python"], {})
    assert (tmp_path / "samples.mrc").read_bytes().count(b"\x1d") == 3


def test_the_command_reference_is_current():
    assert text_of("docs/commands.md") == reference(), "run: python tasks.py docs"


def test_every_page_is_in_the_readme():
    assert [p.name for p in PAGES[1:] if f"(docs/{p.name})" not in text_of("README.md")] == []


def test_every_public_name_is_documented():
    text = text_of("docs/python.md")
    assert [name for name in dc2marc.__all__ if f"`{name}" not in text] == ["__version__"]


@pytest.mark.parametrize("path", PAGES, ids=lambda path: path.name)
def test_every_link_has_a_target(path):
    for file, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", path.read_text("utf-8")):
        target = (path.parent / file if file else path).read_text("utf-8")
        headings = re.findall(r"^#+ (.*)", target, re.M)
        assert anchor in (
            "",
            *(re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings),
        )
