"""The settings form, as a view of an overlay.

The form has no values of its own. It shows entries of the overlay, and it rewrites only those that
the user has changed. So it always agrees with Tune, and never undoes what was written there.
"""

import re
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from dc2marc.dc.text.plain import one_line
from dc2marc.errors import UsageError
from dc2marc.marc.record import DataField, Subfield
from dc2marc.web.collections.overlay.text import read_section, with_entry, with_section

CONSTANTS_RULE = "constant-fields"

_START = "# The settings form writes here too, and keeps what you add.\nversion: 1\nextends: lc\n"
_ESCAPES = {"$": "{dollar}", "{": "{lcub}", "}": "{rcub}"}
_LITERALS = {escape: character for character, escape in _ESCAPES.items()}
_ESCAPE = "|".join(map(re.escape, _LITERALS))
_CONSTANT = rf"([0-9]{{3}}) ([0-9a-z_]{{2}}) *((?:\$[0-9a-z](?:[^${{}}]|{_ESCAPE})+)+)"
_NOT_INHERITED = {"inherit": "no"}


class OverlayForm(NamedTuple):
    """The parts of an overlay that can be changed without YAML."""

    settings: Mapping[str, str]
    constants: Sequence[DataField] | None  # None if Tune has made more of their rule
    dropped_tags: Sequence[str]
    columns: Mapping[str, str]  # the term of each heading, as in the section `names`


def start_overlay(text: str, extends: str, settings: Mapping[str, str]) -> str:
    """Return a stored overlay, which may be empty, as a file that `-c` could take.

    `settings` are those given with --set. They overrule the overlay, so they are written into it.
    """
    text = with_section(text or _START, "extends", extends)
    for name, value in settings.items():
        text = with_entry(text, "settings", name, value)
    return text


def read_form(text: str) -> OverlayForm:
    """Return what the form shows of an overlay."""
    styles = read_section(text, "fields")
    return OverlayForm(
        read_section(text, "settings"),
        _constants(read_section(text, "rules").get(CONSTANTS_RULE)),
        sorted(tag for tag, style in styles.items() if _keys(style).get("inherit") == "no"),
        read_section(text, "names"),
    )


def with_form(text: str, form: OverlayForm) -> str:
    """Return the overlay with the form's values. Raise UsageError if one of them is wrong."""
    before = read_form(text)
    for section, old, new in (
        ("settings", before.settings, form.settings),
        ("names", before.columns, form.columns),
    ):
        for name in {**old, **new}:
            text = with_entry(text, section, name, new.get(name))
    if before.constants is not None and form.constants not in (None, before.constants):
        templates = [_template(field) for field in form.constants or ()]
        rule = {"to": templates, "finish": "no"} if templates else None
        text = with_entry(text, "rules", CONSTANTS_RULE, rule)
    for tag in sorted({*before.dropped_tags} ^ {*form.dropped_tags}):
        style = _keys(read_section(text, "fields").get(tag))
        if style.pop("inherit", None) != "no":
            _require_droppable(tag)
            style |= _NOT_INHERITED
        text = with_entry(text, "fields", tag, style or None)
    return text


def _keys(entry: object) -> dict[str, Any]:
    return dict(entry) if isinstance(entry, dict) else {}


def _require_droppable(tag: str) -> None:
    if not re.fullmatch("[0-9]{3}", tag):
        raise UsageError(f"a tag to drop has three digits, such as 520, and {tag!r} has not")
    if tag == "001":
        raise UsageError("001 cannot be dropped, because records are recognised by it")


def _constants(rule: object) -> list[DataField] | None:
    if rule is None:
        return []
    keys = _keys(rule)
    if keys.keys() != {"to", "finish"} or keys["finish"] != "no" or type(keys["to"]) is not list:
        return None
    found = [re.fullmatch(_CONSTANT, template) for template in keys["to"]]
    return [_field(*parts.groups()) for parts in found if parts] if all(found) else None


def _field(tag: str, indicators: str, content: str) -> DataField:
    subfields = (
        Subfield(part[0], re.sub(_ESCAPE, lambda escape: _LITERALS[escape[0]], part[1:].strip()))
        for part in content.split("$")[1:]
    )
    return DataField(tag, indicators.replace("_", " "), tuple(subfields))


def _template(field: DataField) -> str:
    """Return the template that writes exactly this field."""
    if not re.fullmatch("(?!00)[0-9]{3}", field.tag):
        raise UsageError(f"a constant field has a tag from 010 to 999, not {field.tag!r}")
    name = f"the constant field {field.tag}"
    if not re.fullmatch("[0-9a-z ]{2}", field.indicators):
        raise UsageError(f"{name}: an indicator is a digit or a blank")
    subfields = [(code, text) for code, value in field.subfields if (text := one_line(value))]
    if not subfields:
        raise UsageError(f"{name} has no text")
    if not all(re.fullmatch("[0-9a-z]", code) for code, _ in subfields):
        raise UsageError(f"{name}: a subfield code is one small letter or digit")
    escapes = str.maketrans(_ESCAPES)
    content = "".join(f"${code}{text.translate(escapes)}" for code, text in subfields)
    return f"{field.tag} {field.indicators.replace(' ', '_')} {content}"
