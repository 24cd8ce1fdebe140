"""The `fields` section: how the fields of a tag are merged, subdivided and punctuated."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace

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


@dataclass(frozen=True, slots=True, eq=False)
class FieldStyle:
    """One compiled entry of the `fields` section."""

    first_layer: int = 0  # the rules of lower files do not write this tag
    repeats: bool = True
    merge_order: str | None = None  # the order of subfield codes; None if fields are not merged
    subdivisions: dict[str, list[Callable[[str], object]]] = field(default_factory=dict)
    codes_by_part: dict[str, str] = field(default_factory=dict)  # such as `z` for a place
    joins: dict[str, str] = field(default_factory=dict)
    marks_before: dict[str, str] = field(default_factory=dict)
    end: str = ""
    closers: str = ""  # characters after which `end` is not added

    def finish(
        self, subfields: list[Subfield], parts: Sequence[ValuePart] = ()
    ) -> tuple[Subfield, ...]:
        """Return the subfields of one field sorted, subdivided, joined and punctuated.

        `parts` are those of the statement that the field is made from.
        """
        if (order := self.merge_order) is not None and len(subfields) > 1:
            subfields = sorted(
                dict.fromkeys(subfields), key=lambda s: (order + s.code).index(s.code)
            )
        if self.subdivisions:
            subfields = [
                piece
                for index, subfield in enumerate(subfields)
                for piece in (
                    self._subdivided(subfield, parts)
                    if (index == 0 and subfield.code != HEADING_CODE)
                    or subfield.value.startswith("--")
                    else [subfield]
                )
            ]
        if self.joins:
            subfields = self._joined(subfields)
        if self.marks_before or self.end:
            subfields = self._punctuated(subfields)
        return tuple(subfields)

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

    def _joined(self, subfields: list[Subfield]) -> list[Subfield]:
        joined: list[Subfield] = []
        for code, value in subfields:
            if code in self.joins and joined and joined[-1].code == code:
                # What is in brackets qualifies the text before it, as in "Vol. 4 (2011)".
                between = " " if value.startswith("(") else self.joins[code]
                value = joined.pop().value + between + value
            joined.append(Subfield(code, value))
        return joined

    def _punctuated(self, subfields: list[Subfield]) -> list[Subfield]:
        # Subfields whose code is a digit are control subfields, and take no punctuation.
        textual = [i for i, subfield in enumerate(subfields) if not subfield.code.isdigit()]
        for index, following in zip(textual, [*textual[1:], None], strict=False):
            code, value = subfields[index]
            if following is None:
                mark, closers = self.end, self.closers
            else:
                mark = self.marks_before.get(subfields[following].code, "")
                closers = "-" if mark == "," else ""  # an open date takes no comma
            if mark:
                value = value.rstrip(_TRAILING_PUNCTUATION) or value
                is_closed = value.endswith((mark, *closers))
                subfields[index] = Subfield(code, value if is_closed else value + mark)
        return subfields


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
        marks_before={code: node.text() for code, node in by_code("before").items()},
        end=text("end"),
        closers=text("closed-by", ".?!"),
    )
