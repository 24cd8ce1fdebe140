"""The `fields` section: how the fields of a tag are merged, subdivided and punctuated."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from dc2marc.crosswalk.load.yaml_nodes import YamlNode
from dc2marc.crosswalk.rules.rule import compile_pattern
from dc2marc.crosswalk.rules.templates import HEADING_CODE
from dc2marc.dc.description import ValuePart
from dc2marc.dc.values.places import is_place
from dc2marc.dc.values.subjects import subdivisions_of
from dc2marc.marc.record import Subfield

STYLE_KEYS = ("inherit", "repeat", "merge", "subdivide", "join", "before", "end", "closed-by")
_TRAILING_PUNCTUATION = " ,;:/="
# In `subdivide`, these stand for the parts that the input itself calls so.
_PART_NAMES = ("{topic}", "{place}", "{period}", "{form}")
_ANY_PLACE = "{place}"  # this one also stands for every place name that we know

_new = tuple.__new__  # twice as fast as calling the class of a named tuple


class _Mark(NamedTuple):
    """Punctuation that is added to a subfield."""

    text: str
    closers: tuple[str, ...]  # it is not added to a subfield that ends with one of these


@dataclass(frozen=True, slots=True, eq=False)
class FieldStyle:
    """One compiled entry of the `fields` section."""

    first_layer: int = 0  # the rules of lower files do not write this tag
    repeats: bool = True
    merge_order: str | None = None  # the order of subfield codes; None if fields are not merged
    subdivisions: dict[str, list[Callable[[str], object]]] = field(default_factory=dict)
    codes_by_part: dict[str, str] = field(default_factory=dict)  # such as `z` for a place
    joins: dict[str, str] = field(default_factory=dict)
    marks_before: dict[str, _Mark] = field(default_factory=dict)
    end: _Mark | None = None

    def finish(
        self, subfields: Sequence[Subfield], parts: Sequence[ValuePart] = ()
    ) -> tuple[Subfield, ...]:
        """Return the subfields of one field sorted, subdivided, joined and punctuated.

        `parts` are those of the statement that the field is made from.
        """
        if self.merge_order is not None and len(subfields) > 1:
            subfields = _in_order(subfields, self.merge_order)
        if self.subdivisions:
            subfields = self._with_subdivisions(subfields, parts)
        if self.joins and len(subfields) > 1:
            subfields = self._joined(subfields)
        if self.marks_before or self.end:
            subfields = self._punctuated(subfields)
        return tuple(subfields)

    def _with_subdivisions(
        self, subfields: Sequence[Subfield], parts: Sequence[ValuePart]
    ) -> list[Subfield]:
        pieces: list[Subfield] = []
        for index, subfield in enumerate(subfields):
            if (index == 0 and subfield.code != HEADING_CODE) or subfield.value.startswith("--"):
                pieces += self._subdivided(subfield, parts)
            else:
                pieces.append(subfield)
        return pieces

    def _subdivided(self, heading: Subfield, parts: Sequence[ValuePart]) -> Iterator[Subfield]:
        texts = [*filter(None, subdivisions_of(heading.value))] or [heading.value]
        if heading.code not in self.subdivisions:
            yield Subfield(heading.code, texts.pop(0))
        stated = {part.text.rstrip("."): self.codes_by_part.get(part.type) for part in parts}
        for text in texts:
            bare = text.rstrip(".")
            yield Subfield(stated.get(bare) or self.code_by_patterns(bare), text)

    def code_by_patterns(self, subdivision: str) -> str:
        """Return the code that `subdivide` gives to this subdivision."""
        for code, tests in self.subdivisions.items():
            if any(fits(subdivision) for fits in tests):
                return code
        return [*self.subdivisions][-1]

    def _joined(self, subfields: Sequence[Subfield]) -> list[Subfield]:
        joined: list[Subfield] = []
        for subfield in subfields:
            code, value = subfield
            if code in self.joins and joined and joined[-1].code == code:
                # What is in brackets qualifies the text before it, as in "Vol. 4 (2011)".
                between = " " if value.startswith("(") else self.joins[code]
                subfield = Subfield(code, joined.pop().value + between + value)
            joined.append(subfield)
        return joined

    def _punctuated(self, subfields: Sequence[Subfield]) -> list[Subfield]:
        """Add the marks. It works backwards, because a mark depends on the following subfield."""
        punctuated = []
        mark = self.end
        for subfield in reversed(subfields):
            code, value = subfield
            # Subfields whose code is a digit are control subfields, and take no punctuation.
            if not code.isdigit():
                if mark:
                    value = value.rstrip(_TRAILING_PUNCTUATION) or value
                    is_closed = value.endswith(mark.closers)
                    subfield = _new(Subfield, (code, value if is_closed else value + mark.text))
                mark = self.marks_before.get(code)
            punctuated.append(subfield)
        punctuated.reverse()
        return punctuated


def _in_order(subfields: Sequence[Subfield], codes: str) -> list[Subfield]:
    """Return the subfields without repeats, in the order of the codes. Other codes come last."""
    return sorted(dict.fromkeys(subfields), key=lambda s: (codes + s.code).index(s.code))


def compile_styles(nodes: dict[str, YamlNode], files: Sequence[str]) -> dict[str, FieldStyle]:
    """Compile the `fields` section. A key is a tag, or a tag followed by two indicators.

    `files` names the crosswalk's files, from the bottom up.
    """
    styles = {}
    for name, node in nodes.items():
        if not re.fullmatch("[0-9]{3}( [0-9a-z_]{2})?", name):
            raise node.error(f'a tag is expected, such as 245 or "264 _4", not {name!r}')
        keys = node.mapping(STYLE_KEYS)
        if "subdivide" in keys and isinstance(keys["subdivide"].content, str):
            keys = {**keys, "subdivide": _subdivisions_of(keys["subdivide"], nodes)}
        style = _style(keys)
        if (inherit := keys.get("inherit")) and inherit.choice("answer", ["yes", "no"]) == "no":
            if " " in name:
                raise inherit.error("`inherit` is for a whole tag, with no indicators after it")
            style = replace(style, first_layer=files.index(inherit.file))
        styles[name.replace(" ", "").replace("_", " ")] = style
    return styles


def _subdivisions_of(tag: YamlNode, nodes: dict[str, YamlNode]) -> YamlNode:
    """Resolve `subdivide: 650`. If an overlay has dropped that tag's subdivisions, so are these."""
    if not re.fullmatch("[0-9]{3}", tag.text()):
        raise tag.error("`subdivide` takes subfield codes with their patterns, or another tag")
    other = nodes[tag.text()].mapping() if tag.text() in nodes else {}
    return other.get("subdivide") or tag._replace(content={})


def _subdivision_test(node: YamlNode) -> Callable[[str], object]:
    if node.text() == _ANY_PLACE:
        return is_place
    if node.text() in _PART_NAMES:
        return lambda _: False
    pattern = compile_pattern(node, flags=re.I)
    return lambda text: pattern.fullmatch(text)  # a lazy pattern is compiled only when it is used


def _style(keys: dict[str, YamlNode]) -> FieldStyle:
    def text(name: str, default: str = "") -> str:
        return keys[name].text() if name in keys else default

    def by_code(name: str) -> dict[str, YamlNode]:
        nodes = keys[name].mapping() if name in keys else {}
        for code, node in nodes.items():
            if not re.fullmatch("[a-z0-9]", code):
                raise node.error(f"a subfield code is one small letter or digit, not {code!r}")
        return nodes

    return FieldStyle(
        repeats="repeat" not in keys or keys["repeat"].choice("answer", ["yes", "no"]) == "yes",
        merge_order=text("merge").replace(" ", "") if "merge" in keys else None,
        subdivisions={
            code: [_subdivision_test(item) for item in node.items()]
            for code, node in by_code("subdivide").items()
        },
        codes_by_part={
            item.text().strip("{}"): code
            for code, node in by_code("subdivide").items()
            for item in node.items()
            if item.text() in _PART_NAMES
        },
        joins={code: node.text() for code, node in by_code("join").items()},
        marks_before={
            code: _mark_before(node.text())
            for code, node in by_code("before").items()
            if node.text()
        },
        end=_end_mark(text("end"), text("closed-by", ".?!")),
    )


def _mark_before(text: str) -> _Mark:
    return _Mark(text, (text, "-") if text == "," else (text,))  # an open date takes no comma


def _end_mark(text: str, closers: str) -> _Mark | None:
    return _Mark(text, (text, *closers)) if text else None
