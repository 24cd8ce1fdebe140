"""What was written for release db5ae57 still works. Its state file is in tests/pipeline/state."""

import json
import re
import runpy
from collections import defaultdict
from functools import cache
from pathlib import Path

import click
import pytest
import yaml

from dc2marc import Converter
from dc2marc.cli.app import app
from tests.support.pages import ROOT, TITLE, meta, page
from tests.support.server import respond

RELEASE = Path(__file__).with_name("release-db5ae57")
# The settings with which the effects that the overlays name were seen.
SETTINGS = {
    "lc": {"agency": "XxU", "headings": "yes"},
    "rda": {"agency": "XxU"},
    "koha": {"agency": "XxU", "library": "MAIN"},
    "usmarc-1997": {},
    "unimarc": {"agency": "XxU"},
}
# The release had no rules for these fields, so no overlay for it can have dropped them.
TAGS_OF_NEWER_RULES = {"lc": {"035"}, "unimarc": {"035", "328", "856"}}


@cache
def read_yaml(path):
    return yaml.load(path.read_text("utf-8"), yaml.BaseLoader)


def test_program(server, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("sys.argv", ["program.py", server.at("/tides", respond(page(TITLE)))])
    runpy.run_path(str(RELEASE / "program.py"))
    assert capsys.readouterr() == ("", "")


def flags_of(command, words=""):
    """Yield lines like those of flags.txt."""
    yield words.strip()
    for option in (p for p in command.params if isinstance(p, click.Option)):
        value = "" if option.is_flag else "VALUE..." if option.multiple else "VALUE"
        for choice in getattr(option.type, "choices", [value]):
            yield from (f"{words} {flag} {choice}".strip() for flag in option.opts)
    if isinstance(command, click.Group):
        context = click.Context(command)
        for name in command.list_commands(context):
            yield from flags_of(command.get_command(context, name), f"{words} {name}")


def test_commands_and_flags():
    _, *released = (RELEASE / "flags.txt").read_text("utf-8").splitlines()
    assert set(released) - set(flags_of(app)) == set()


def facts_of(node, path=()):
    """Yield each value of an OpenAPI document with its path, except for the prose."""
    if isinstance(node, dict):
        for key, value in node.items():
            if not (key in ("description", "summary") and isinstance(value, str)):
                yield from facts_of(value, (*path, key))
    elif isinstance(node, list):
        for value in node:
            yield from facts_of(value, (*path, isinstance(value, dict) and value.get("name")))
    yield path, node if isinstance(node, str) else None


def test_routes():
    """The tests in tests/web/test_api.py hold the service to today's document."""
    today = read_yaml(ROOT / "src/dc2marc/web/openapi.yaml")
    assert set(facts_of(read_yaml(RELEASE / "openapi.yaml"))) - set(facts_of(today)) == set()


def test_report(dc2marc, tmp_path):
    (tmp_path / "a.html").write_text(page(("DC.subject", "kelp"), ("DC.shoeSize", "9")))
    assert dc2marc("a.html", "b.html", "--report", "report.jsonl").returncode == 1
    converted, failed = map(json.loads, (tmp_path / "report.jsonl").read_text().splitlines())
    keys = ("source", "status", "error", "dublin_core", "warnings")
    assert [converted[key] for key in keys] == ["a.html", "converted", None, True, ["no title"]]
    assert re.fullmatch("dc[0-9a-f]{16}", converted["id"])
    (unused,) = converted["unused"]
    assert (unused["name"], unused["value"], type(unused["reason"])) == ("DC.shoeSize", "9", str)
    assert (failed["status"], failed["id"], type(failed["error"])) == ("failed", None, str)
    assert failed.keys() >= {*keys, "unused"}


def test_control_numbers(tmp_path):
    converter = Converter()
    for file in read_yaml(RELEASE / "control-numbers.yaml"):
        (path := tmp_path / file["name"]).write_text(file["content"], "utf-8")
        results = (
            converter.convert(path, base_url=url) for url in (None, "https://example.org/x/")
        )
        assert [result.record.control_number for (result,) in results] == file["numbers"], file


def fields_by_tag(converter, page_name):
    lines = read_yaml(RELEASE / "pages.yaml")[page_name]
    parts = (re.fullmatch(r"([^ \[]+)(?:\[(.+?)\])? (.*)", line).groups("") for line in lines)
    markup = page(*(meta(name, content, scheme=scheme) for name, scheme, content in parts))
    address = None if page_name == "object" else "https://example.org/tides"
    record = converter.convert_html(markup, address=address).record
    found = defaultdict(list, LDR=[record.leader])
    for field in record.fields:
        found[field.tag].append(field)
    return found


def commented_entries(crosswalk, section):
    """Yield the name of each entry that has a comment, with the words of the comment."""
    text = (RELEASE / f"overlays/{crosswalk}.yaml").read_text("utf-8")
    for lines in re.findall(rf"^{section}:\n((?:  .*\n)*)", text, re.M):
        for name, comment in re.findall(r"^  (\S+): .*  # (.*)", lines, re.M):
            yield name, *comment.split()


@pytest.fixture(params=SETTINGS)
def crosswalk(request):
    return request.param


@pytest.fixture
def overlay(crosswalk):
    return read_yaml(RELEASE / f"overlays/{crosswalk}.yaml")


@pytest.fixture
def converter_with(crosswalk, tmp_path):
    def converter(**sections):
        sections["settings"] = SETTINGS[crosswalk] | sections.get("settings", {})
        path = tmp_path / "overlay.yaml"
        path.write_text(json.dumps({"version": 1, "extends": crosswalk, **sections}))
        return Converter(path)

    return converter


def test_whole_overlay_opens(crosswalk):
    assert fields_by_tag(Converter(RELEASE / f"overlays/{crosswalk}.yaml"), "article")["990"]


def test_each_replaced_rule_writes(crosswalk, overlay, converter_with):
    converter = converter_with(rules=overlay["rules"])
    written = {
        (field.values("a")[0], page_name)
        for page_name in read_yaml(RELEASE / "pages.yaml")
        for field in fields_by_tag(converter, page_name)["990"]
    }
    expected = set(commented_entries(crosswalk, "rules"))
    assert expected
    assert expected - written == set()


def test_dropped_rules_leave_no_field(crosswalk, overlay, converter_with):
    names = [*overlay["rules"]]
    if crosswalk == "koha":
        names += read_yaml(RELEASE / "overlays/rda.yaml")["rules"]
    dropped = {name: "drop" for name in names if name not in ("leader", "fixed-data")}
    converter = converter_with(rules=dropped)
    pages = read_yaml(RELEASE / "pages.yaml")
    tags = {tag for page_name in pages for tag in fields_by_tag(converter, page_name)}
    assert tags - {"LDR", "008"} == TAGS_OF_NEWER_RULES.get(crosswalk, set())


def test_each_setting_value_and_table_has_its_effect(crosswalk, overlay, converter_with):
    bundled, has_effect = converter_with(), {}
    for section in ("settings", "values", "tables"):
        for name, page_name, tag in commented_entries(crosswalk, section):
            tuned = converter_with(**{section: {name: overlay[section][name]}})
            before, after = (fields_by_tag(each, page_name)[tag] for each in (bundled, tuned))
            has_effect[section, name] = before != after
    assert has_effect
    assert [entry for entry, is_changed in has_effect.items() if not is_changed] == []
