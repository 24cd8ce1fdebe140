"""Loads the table that says which fields become which elements."""

import re
from dataclasses import dataclass, replace
from pathlib import Path
from string import ascii_lowercase

from dc2marc.crosswalk.load.layers import BUNDLED_DIRECTORY
from dc2marc.crosswalk.load.yaml_nodes import YamlNode
from dc2marc.crosswalk.load.yaml_parser import read_yaml
from dc2marc.marc.record import LEADER_LENGTH, is_control_tag

BUNDLED = BUNDLED_DIRECTORY / "export" / "marc21.yaml"
LEADER = "leader"
ELEMENTS = (
    *("title", "creator", "contributor", "subject", "description", "publisher", "date", "type"),
    *("format", "identifier", "source", "language", "relation", "coverage", "rights"),
)

_VERSION = "1"
_FOR_DATA_FIELDS = ("indicators", "subfields", "subdivisions", "each")
_KEYS = ("from", "except", "types", *_FOR_DATA_FIELDS, "punctuation", "matching", "values")
_TAGS = re.compile("([0-9]{3})(?:-([0-9]{3}))?")
_POSITIONS = re.compile(f"({LEADER}|00[0-9])/([0-9]{{1,2}})(?:-([0-9]{{1,2}}))?")


@dataclass(frozen=True, slots=True)
class ExportRule:
    """Says which parts of a MARC field become a value of one Dublin Core element."""

    element: str
    positions: slice
    types: str
    indicators: re.Pattern[str] | None
    subfields: str
    subdivisions: str
    each: bool
    keeps_punctuation: bool
    matching: re.Pattern[str] | None
    values: dict[str, str] | None


@dataclass(frozen=True, slots=True)
class ExportTable:
    """The rules of an export table, ready to be applied to records."""

    elements: tuple[str, ...]  # in the order of the output
    rules: dict[str, list[ExportRule]]  # by tag, or LEADER


def load_table(path: Path = BUNDLED) -> ExportTable:
    """Read an export table. Raise CrosswalkError, with the line, for any mistake in it."""
    root = read_yaml(path)
    top = root.mapping(("version", "elements"))
    if "version" not in top:
        raise root.error(f"the first line must be `version: {_VERSION}`")
    top["version"].choice("version", (_VERSION,))
    elements = top["elements"].mapping(ELEMENTS) if "elements" in top else {}
    if not elements:
        raise root.error("there are no rules; list them under `elements:`")
    rules: dict[str, list[ExportRule]] = {}
    for element, listed in elements.items():
        for node in listed.items() if listed.content else ():
            for tag, rule in _rules(element, node):
                rules.setdefault(tag, []).append(rule)
    return ExportTable(tuple(elements), rules)


def _rules(element: str, node: YamlNode) -> list[tuple[str, ExportRule]]:
    """Compile one entry of the table into a rule for each tag that it names."""
    keys = node.mapping(_KEYS)
    if "from" not in keys or not keys["from"].items():
        raise node.error("a rule needs `from:`, such as `from: 245`")
    sources = [source for item in keys["from"].items() for source in _sources(item)]
    for item in keys["except"].items() if "except" in keys else ():
        excepted = [source for source in _sources(item) if source in sources]
        if not excepted:
            raise item.error(f"{item.text()} is not among the tags after `from:`")
        sources = [source for source in sources if source not in excepted]
    if all(tag == LEADER or is_control_tag(tag) for tag, _ in sources):
        for key in _FOR_DATA_FIELDS:
            if key in keys:
                raise keys[key].error(f"`{key}` is not for the leader or a control field")
    rule = _rule(element, keys)
    return [(tag, replace(rule, positions=positions)) for tag, positions in sources]


def _rule(element: str, keys: dict[str, YamlNode]) -> ExportRule:
    subfields = _codes(keys.get("subfields")) or ascii_lowercase
    subdivisions = _codes(keys.get("subdivisions"))
    if untaken := [code for code in subdivisions if code not in subfields]:
        raise keys["subdivisions"].error(f"${untaken[0]} is not among the `subfields`")
    listed = keys["values"].mapping() if "values" in keys else None
    return ExportRule(
        element,
        slice(None),
        _codes(keys.get("types")),
        _indicators(keys["indicators"]) if "indicators" in keys else None,
        subfields,
        subdivisions,
        each=_is_chosen(keys.get("each"), "yes", "no"),
        keeps_punctuation=_is_chosen(keys.get("punctuation"), "keep", "trim"),
        matching=_pattern(keys["matching"]) if "matching" in keys else None,
        values=None if listed is None else {code: node.text() for code, node in listed.items()},
    )


def _sources(node: YamlNode) -> list[tuple[str, slice]]:
    """Return the tags and positions that `245`, `500-599` or `008/07-10` stands for."""
    text = node.text()
    if found := _TAGS.fullmatch(text):
        tags = range(int(found[1]), int(found[2] or found[1]) + 1)
        if tags:
            return [(f"{tag:03}", slice(None)) for tag in tags]
    elif found := _POSITIONS.fullmatch(text):
        start, end = int(found[2]), int(found[3] or found[2]) + 1
        if start < end and (found[1] != LEADER or end <= LEADER_LENGTH):
            return [(found[1], slice(start, end))]
    raise node.error(
        f"{text!r} is no tag (245), range (500-599) or position (leader/06, 008/07-10)"
    )


def _codes(node: YamlNode | None) -> str:
    codes = "".join(node.texts()) if node else ""
    if node and not re.fullmatch("[a-z0-9]+", codes):
        raise node.error(f"{codes!r} is no list of codes; write them together, such as abc")
    return codes


def _indicators(node: YamlNode) -> re.Pattern[str]:
    for item in node.items():
        if not re.fullmatch("[0-9a-z_?]{2}", item.text()):
            raise item.error(f"{item.text()!r} is not two indicators; _ is a blank, ? is anything")
    return re.compile("|".join(node.texts()).replace("_", " ").replace("?", "."))


def _is_chosen(node: YamlNode | None, chosen: str, other: str) -> bool:
    return node is not None and node.choice("value", (chosen, other)) == chosen


def _pattern(node: YamlNode) -> re.Pattern[str]:
    try:
        return re.compile(node.text())
    except (re.error, OverflowError, RecursionError) as cause:
        raise node.error(f"not a regular expression: {cause}") from cause
