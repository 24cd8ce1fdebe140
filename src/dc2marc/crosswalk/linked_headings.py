"""Finishes the fields that hold a linked heading."""

from collections.abc import Iterable, Sequence

from dc2marc.crosswalk.rules.styles import FieldStyle
from dc2marc.crosswalk.rules.templates import HEADING_CODE
from dc2marc.dc.description import AuthorityLink
from dc2marc.marc.record import DataField, Subfield


def with_heading_subfields(
    field: DataField, link: AuthorityLink, styles: Sequence[FieldStyle]
) -> DataField:
    """Put the authority's own subfields in place of `$*`.

    The field is punctuated first, so that nothing inside the heading is changed. A subdivision of
    unknown type gets its code from the first of the styles that has `subdivide`.
    """
    subfields: list[Subfield] = []
    for subfield in field.subfields:
        if subfield.code != HEADING_CODE:
            subfields.append(subfield)
            continue
        *first, (last_code, last_text) = link.subfields
        with_punctuation = subfield.value[len(link.heading) - len(last_text) :]
        for code, text in (*first, (last_code, with_punctuation)):
            if code := code or _subdivision_code(text, styles):
                subfields.append(Subfield(code, text))
            else:
                subfields[-1] = subfields[-1]._replace(value=f"{subfields[-1].value}--{text}")
    return field._replace(subfields=tuple(subfields))


def by_unlinked_form(linked: Iterable[DataField]) -> dict[object, DataField]:
    """Return each linked field under the field that it would be without its identifier."""
    return {
        field._replace(subfields=field.subfields[:-1]): field
        for field in linked
        if field.subfields[-1].code.isdigit()
    }


def _subdivision_code(text: str, styles: Iterable[FieldStyle]) -> str:
    style = next((style for style in styles if style.subdivisions), None)
    return style.code_by_patterns(text.rstrip(".")) if style else ""
