"""What a rule writes: `650 _0 $a{value}`, `001 {id}` or `008/35-37 {value|language-code}`."""

import re
from collections.abc import Callable
from functools import cached_property, partial

from dc2marc.crosswalk.load.yaml_nodes import FALSE_SPACE, NOT_A_SPACE, YamlNode
from dc2marc.crosswalk.rules.compiler import PLACEHOLDER, Compiler
from dc2marc.crosswalk.rules.expressions import HEADING_NAMES, TextTemplate
from dc2marc.crosswalk.rules.reuse import once_if_constant, once_per_short_text
from dc2marc.crosswalk.rules.scope import Scope
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.text.plain import one_line
from dc2marc.marc.record import Subfield, is_control_tag

LEADER = "LDR"
BLANK = "_"
HEADING_CODE = "*"  # stands for the subfields of a linked heading

_BLANK_INDICATORS = (BLANK, "#", "\\")
_POSITIONS = lazy_pattern(
    r"(?P<tag>LDR|[0-9]{3})(?:\$(?P<code>[a-z0-9]))?/(?P<first>[0-9]{1,2})(?:-(?P<last>[0-9]{1,2}))?"
    r" (?P<text>.+)"
)
_INDICATOR = rf"{PLACEHOLDER.pattern}|[^\s${{}}]"
_SUBFIELD = lazy_pattern(rf"\$(.?)((?:{PLACEHOLDER.pattern}|[^$])*)")
_DATA_FIELD = lazy_pattern(rf" *({_INDICATOR})({_INDICATOR}) *(\$.*)", re.DOTALL)
_CODES = frozenset("abcdefghijklmnopqrstuvwxyz0123456789")  # of subfields and indicators

_new = tuple.__new__  # twice as fast as calling the class of a named tuple

Fill = Callable[[Scope], tuple[Subfield, ...]]


class ControlTemplate:
    """Writes a whole control field, as in `001 {id}`."""

    constant_indicators = ""

    def __init__(self, tag: str, text: TextTemplate) -> None:
        self.tag = tag
        self.text = text

    def fill(self, scope: Scope) -> tuple[Subfield, ...]:
        """Return the text as one subfield with no code, or no subfield if the text is empty."""
        text = self.text.first(scope)
        return _subfields("", text) if text else ()


class PositionTemplate:
    """Writes some positions of the leader or of a fixed field, as in `008/15-17 xxk`.

    `holder` names what holds the positions (`008` or `100$a`), and `place` adds the positions to
    that (`008/15-17`).
    """

    __slots__ = ("holder", "place", "start", "tag", "text", "width")

    def __init__(self, tag: str, code: str, start: int, width: int, text: TextTemplate) -> None:
        """`code` is empty unless a subfield holds the positions, as UNIMARC's 100 $a does."""
        self.tag = tag
        self.start = start
        self.width = width
        self.text = text
        self.holder = f"{tag}${code}" if code else tag
        last = f"-{start + width - 1:02}" if width > 1 else ""
        self.place = f"{self.holder}/{start:02}{last}"

    def padded(self, text: str) -> str:
        """Return the text as it stands at these positions."""
        return text.replace(BLANK, " ").ljust(self.width)


class DataTemplate:
    """Writes a data field, as in `650 _0 $a{value}`."""

    def __init__(
        self,
        tag: str,
        indicators: tuple[TextTemplate, TextTemplate],
        subfields: tuple[tuple[str, TextTemplate], ...],
    ) -> None:
        self.tag = tag
        self.indicators = indicators
        self.subfields = subfields
        first, second = (text.constant for text in indicators)
        # None if an indicator has a placeholder.
        self.constant_indicators = first + second if first and second else None

    @cached_property
    def fill(self) -> Fill:
        """The function that returns the filled subfields, or none unless an essential one has text.

        The essential subfields are those with `{value}`. If there are none, they are those with any
        placeholder. In a field without placeholders, all are essential.
        """
        texts = [text for _, text in self.subfields]
        essential = (
            [text for text in texts if text.uses_value]
            or [text for text in texts if text.constant is None]
            or texts
        )
        parts = [
            (
                text.texts if text.gives_several else text.first,
                _maker(code, text),
                text in essential,
            )
            for code, text in self.subfields
        ]

        def fill(scope: Scope) -> tuple[Subfield, ...]:
            subfields: list[Subfield] = []
            has_essential = False
            for evaluate, make, is_essential in parts:
                if found := evaluate(scope):
                    if is_essential:
                        has_essential = True
                    if isinstance(found, str):
                        subfields += make(found)
                    else:
                        for text in found:
                            subfields += make(text)
            return tuple(subfields) if has_essential else ()

        return once_if_constant(fill, max(text.varies for text in texts))


def _maker(code: str, template: TextTemplate) -> Callable[[str], tuple[Subfield, ...]]:
    """Return `_subfields` for one code. What is not the statement's own value tends to recur."""
    make = partial(_subfields, code)
    return make if template.uses_value else once_per_short_text(make)


def _subfields(code: str, text: str) -> tuple[Subfield, ...]:
    """Return one subfield with the text on one line, or none if nothing visible is left."""
    return (_new(Subfield, (code, line)),) if (line := one_line(text)) else ()


Template = ControlTemplate | PositionTemplate | DataTemplate


def compile_template(node: YamlNode, compiler: Compiler, *, has_statement: bool) -> Template:
    """Compile one item of a rule's `to`. Raise CrosswalkError if it is malformed."""
    written = node.text().strip()
    if positions := _POSITIONS.fullmatch(written):
        text = compiler.text(positions["text"], node, has_statement=has_statement)
        return _position_template(positions, text, node)
    tag, _, rest = written.partition(" ")
    if not re.fullmatch("[0-9]{3}", tag):
        raise node.error(_bad_tag_message(tag))
    if is_control_tag(tag):
        if not rest or "$" in PLACEHOLDER.sub("", rest):
            raise node.error(
                f"{tag} is a control field: it takes text, and no indicators or subfields"
            )
        return ControlTemplate(tag, compiler.text(rest, node, has_statement=has_statement))
    parts = _DATA_FIELD.fullmatch(rest)
    if not parts and re.search(FALSE_SPACE, rest.partition("$")[0]):
        raise node.error(NOT_A_SPACE)
    if not parts:
        raise node.error(
            f"after the tag come two indicators (_ for a blank) and the subfields, "
            f'as in "{tag} __ $a{{value}}"; found {written!r}'
        )
    first, second = (_indicator(parts[n], node, compiler, has_statement) for n in (1, 2))
    subfields = []
    for code, text in _SUBFIELD.findall(parts[3]):
        _check_subfield(code, text.strip(), node)
        subfields.append((code, compiler.text(text.strip(), node, has_statement=has_statement)))
    return DataTemplate(tag, (first, second), tuple(subfields))


def _check_subfield(code: str, text: str, node: YamlNode) -> None:
    if code == HEADING_CODE:
        if not text.startswith(tuple(f"{{{name}}}" for name in HEADING_NAMES)):
            raise node.error("$* takes a linked heading as it is, as in $*{authority.heading}")
    elif code not in _CODES:
        hint = (
            f"did you mean ${code.lower()}?" if code.isupper() else "write {dollar} for a plain $"
        )
        raise node.error(f"a subfield code is a small letter or a digit, not {code!r}; {hint}")
    if not text:
        raise node.error(f"${code} is empty; did you mean ${code}{{value}}?")


def _bad_tag_message(tag: str) -> str:
    if re.search(FALSE_SPACE, tag):
        return NOT_A_SPACE
    if "/" in tag or tag.upper() in (LEADER, "LEADER"):
        return 'positions are written like "LDR/06 a" or "008/15-17 xxk"'
    hint = f"; did you mean {int(tag):03}?" if re.fullmatch("[0-9]{1,2}", tag) else ""
    return f"a field starts with a tag of three digits and a space, not {tag!r}{hint}"


def _indicator(
    written: str, node: YamlNode, compiler: Compiler, has_statement: bool
) -> TextTemplate:
    if written in _BLANK_INDICATORS:
        written = " "
    elif written not in _CODES and not re.fullmatch(r"\{.*\}", written):
        raise node.error(f"an indicator is a digit, or _ for a blank, not {written!r}")
    return compiler.text(written, node, has_statement=has_statement, is_indicator=True)


def _position_template(
    written: re.Match[str], text: TextTemplate, node: YamlNode
) -> PositionTemplate:
    tag, code, start = written["tag"], written["code"] or "", int(written["first"])
    template = PositionTemplate(tag, code, start, int(written["last"] or start) - start + 1, text)
    if bool(code) == (tag == LEADER or is_control_tag(tag)):
        raise node.error(
            "positions are those of LDR, of a control field, or of a subfield: 100$a/22-24"
        )
    if template.width < 1:
        raise node.error("the last position comes before the first")
    if text.constant is not None and (
        len(text.constant) != template.width or not text.constant.isascii()
    ):
        raise node.error(
            f"{template.place} takes {template.width} plain characters, and {text.constant!r} "
            f"has {len(text.constant)}; write {BLANK} for each blank"
        )
    return template
