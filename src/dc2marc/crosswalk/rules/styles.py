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
_TRAILING_PUNCTUATION = " ,;:/="


@dataclass(frozen=True, slots=True, eq=False)
class FieldStyle:
    """One compiled entry of the `fields` section."""

    repeats: bool = True
    merge_order: str | None = None  # the order of subfield codes; None if fields are not merged
    subdivisions: dict[str, list[re.Pattern[str]]] = field(default_factory=dict)
    joins: dict[str, str] = field(default_factory=dict)
    marks_before: dict[str, str] = field(default_factory=dict)
    end: str = ""
    closers: str = ""  # characters after which `end` is not added

    def finish(self, subfields: list[Subfield]) -> tuple[Subfield, ...]:
        """Return the subfields of one field sorted, subdivided, joined and punctuated."""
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
        *_, default_code = self.subdivisions
        for part in parts:
            codes = (
                code
                for code, patterns in self.subdivisions.items()
                if any(pattern.fullmatch(part.rstrip(".")) for pattern in patterns)
            )
            yield Subfield(next(codes, default_code), part)

    def _joined(self, subfields: list[Subfield]) -> list[Subfield]:
        joined: list[Subfield] = []
        for code, value in subfields:
            if code in self.joins and joined and joined[-1].code == code:
                value = joined.pop().value + self.joins[code] + value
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


def compile_styles(nodes: dict[str, YamlNode]) -> dict[str, FieldStyle]:
    """Compile the `fields` section. A key is a tag, or a tag followed by two indicators."""
    styles = {}
    for name, node in nodes.items():
        if not re.fullmatch("[0-9]{3}( [0-9a-z_]{2})?", name):
            raise node.error(f'a tag is expected, such as 245 or "264 _4", not {name!r}')
        styles[name.replace(" ", "").replace("_", " ")] = _style(node.mapping(STYLE_KEYS))
    return styles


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
            code: [compile_pattern(item, flags=re.I) for item in node.items()]
            for code, node in by_code("subdivide").items()
        },
        joins={code: node.text() for code, node in by_code("join").items()},
        marks_before={code: node.text() for code, node in by_code("before").items()},
        end=text("end"),
        closers=text("closed-by", ".?!"),
    )
