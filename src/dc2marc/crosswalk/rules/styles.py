"""The `fields` section: how the fields of a tag are merged, subdivided and punctuated."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from dc2marc.crosswalk.load.yaml_nodes import YamlNode
from dc2marc.crosswalk.rules.rule import compile_pattern
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.marc.record import Subfield

STYLE_KEYS = ("repeat", "merge", "subdivide", "join", "before", "end", "closed-by")
_SUBDIVISION_SIGN = lazy_pattern(r" ?(?:--|—) ?")
_LEFT_OVER = " ,;:/="


@dataclass(frozen=True, slots=True, eq=False)
class Style:
    repeats: bool = True
    merge_order: str | None = None
    subdivisions: dict[str, list[re.Pattern[str]]] = field(default_factory=dict)
    joins: dict[str, str] = field(default_factory=dict)
    marks_before: dict[str, str] = field(default_factory=dict)
    end: str = ""
    closers: str = ""

    def finish(self, subfields: list[Subfield]) -> tuple[Subfield, ...]:
        if (order := self.merge_order) is not None and len(subfields) > 1:
            subfields = sorted(
                dict.fromkeys(subfields), key=lambda s: (order + s.code).index(s.code)
            )
        if self.subdivisions:
            subfields = [*self._subdivided(subfields[0]), *subfields[1:]]
        if self.joins:
            subfields = self._joined(subfields)
        if self.marks_before or self.end:
            subfields = self._punctuated(subfields)
        return tuple(subfields)

    def _subdivided(self, heading: Subfield) -> Iterator[Subfield]:
        main, *parts = [*filter(None, _SUBDIVISION_SIGN.split(heading.value))] or [heading.value]
        yield Subfield(heading.code, main)
        *_, last_resort = self.subdivisions
        for part in parts:
            codes = (
                code
                for code, patterns in self.subdivisions.items()
                if any(pattern.fullmatch(part.rstrip(".")) for pattern in patterns)
            )
            yield Subfield(next(codes, last_resort), part)

    def _joined(self, subfields: list[Subfield]) -> list[Subfield]:
        joined: list[Subfield] = []
        for code, value in subfields:
            if code in self.joins and joined and joined[-1].code == code:
                value = joined.pop().value + self.joins[code] + value
            joined.append(Subfield(code, value))
        return joined

    def _punctuated(self, subfields: list[Subfield]) -> list[Subfield]:
        # Subfields with a digit for a code are for machines, and stand outside the punctuation.
        worded = [i for i, subfield in enumerate(subfields) if not subfield.code.isdigit()]
        for index, following in zip(worded, [*worded[1:], None], strict=False):
            code, value = subfields[index]
            if following is None:
                mark, closers = self.end, self.closers
            else:
                mark = self.marks_before.get(subfields[following].code, "")
                closers = "-" if mark == "," else ""  # an open date takes no comma
            if mark:
                value = value.rstrip(_LEFT_OVER) or value
                is_closed = value.endswith((mark, *closers))
                subfields[index] = Subfield(code, value if is_closed else value + mark)
        return subfields


def compile_styles(nodes: dict[str, YamlNode]) -> dict[str, Style]:
    """By tag, or by tag and indicators where those have a style of their own."""
    styles = {}
    for name, node in nodes.items():
        if not re.fullmatch("[0-9]{3}( [0-9a-z_]{2})?", name):
            raise node.error(f'a tag is expected, such as 245 or "264 _4", not {name!r}')
        styles[name.replace(" ", "").replace("_", " ")] = _style(node.mapping(STYLE_KEYS))
    return styles


def _style(keys: dict[str, YamlNode]) -> Style:
    def text(name: str, default: str = "") -> str:
        return keys[name].text() if name in keys else default

    def by_code(name: str) -> dict[str, YamlNode]:
        nodes = keys[name].mapping() if name in keys else {}
        for code, node in nodes.items():
            if not re.fullmatch("[a-z0-9]", code):
                raise node.error(f"a subfield code is one small letter or digit, not {code!r}")
        return nodes

    return Style(
        repeats="repeat" not in keys or keys["repeat"].choice("answer", ["yes", "no"]) == "yes",
        merge_order=text("merge").replace(" ", "") if "merge" in keys else None,
        subdivisions={
            code: [compile_pattern(item, flags=re.I) for item in node.items()]
            for code, node in by_code("subdivide").items()
        },
        joins={code: node.text() for code, node in by_code("join").items()},
        marks_before={code: node.text() for code, node in by_code("before").items()},
        end=text("end"),
        closers=text("closed-by", ".?!"),
    )
