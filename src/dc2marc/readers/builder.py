"""Collects the values of one record, and makes its Description."""

import re
from hashlib import sha256
from typing import Self

from dc2marc.dc.description import (
    DUBLIN_CORE,
    LOCAL,
    Description,
    LeftOut,
    Origin,
    Statement,
    require_few_statements,
)
from dc2marc.dc.text.plain import one_line
from dc2marc.dc.text.spelling import key
from dc2marc.dc.values.identifiers import orcid_in, recognise
from dc2marc.errors import InputError
from dc2marc.readers.field_names import listed, listed_term
from dc2marc.readers.input import Input, failed_input, loaded_input

_UNMAPPED = "not Dublin Core; `names` in a crosswalk can map it"
_NAMES_ONE_RESOURCE = ("Handle", "DOI", "URL", "URN", "ISBN")
# value::authority key::confidence. DSpace 7 and DSpace-CRIS put `::` inside some keys.
_DSPACE_AUTHORITY = re.compile(
    r"::((?:virtual::|will be \w+::[\w-]+::)?[^:]+(?::[^:]+)*)::-?[0-9]{1,3}\s*$"
)
# Qualifiers that repositories add for their own use. A publisher's e-mail address is public.
_PRIVATE_FIELD = re.compile(
    r"\.(?!publisher)\w+\.(?:\w*(?:e-?mail|phone)\w*|(?:admin|internal|private|staff)(?:notes?)?)$",
    re.I,
)
DSPACE_PLACEHOLDER = "#PLACEHOLDER_PARENT_METADATA_VALUE#"


class DescriptionBuilder:
    """Collects one record's statements, its warnings, and the values that are left out.

    Fill it in a `with` block. An InputError, such as for a limit that is passed, ends the block and
    fails only this record. A reader of a format that is not Dublin Core gives its `vocabulary`.
    """

    def __init__(self, vocabulary: str = DUBLIN_CORE) -> None:
        self._vocabulary = vocabulary
        self.statements: list[Statement] = []
        self.left_out: list[LeftOut] = []
        self.warnings: list[str] = []
        self.error = ""  # why the record has failed, if it has
        # A reader may give the values that stand for the record if nothing identifies it. They can
        # then be independent of how the reader maps them.
        self.identifying_values: list[str] = []

    def __enter__(self) -> Self:
        return self

    def __exit__(self, _kind: object, error: BaseException | None, _trace: object) -> bool:
        if isinstance(error, InputError):
            self.error = str(error)
        return isinstance(error, InputError)

    def add(self, name: str, term: Statement | None, value: str) -> None:
        """Add a value. `name` is as the source writes it, and `term` is what that name stands for.

        The new statement keeps all that `term` holds, such as its roles and its parts. If `term` is
        None, the value is reported as not mapped.
        """
        if term is None:
            self.leave_out(name, value, _UNMAPPED)
        elif value.strip():
            vocabulary = term.origin.vocabulary
            if vocabulary == DUBLIN_CORE:  # the default of every term
                vocabulary = self._vocabulary
            origin = Origin(vocabulary, name, value, self._next_place())
            self.statements.append(term.replace(value=value, origin=origin))

    def leave_out(self, name: str, value: str, reason: str, *, is_loss: bool = True) -> None:
        """Note an unused value and the reason. `is_loss` is false if no one would miss it."""
        if shown := one_line(value):
            origin = Origin("other", name, value, self._next_place())
            self.left_out.append(LeftOut(Statement(name, shown, origin=origin), reason, is_loss))

    def to_input(self, label: str, source_id: str = "") -> Input:
        """Return the record as an input, which is a failed one if an error ended the `with` block.

        `label` says where in its file the record is. `source_id` is its repository's identifier for
        it.
        """
        if self.error:
            return failed_input(label, self.error)
        return loaded_input(label, self.description(source_id))

    def description(self, source_id: str = "") -> Description:
        """Return the Description. If nothing identifies the record, a hash of its values does."""
        is_identified = source_id or self._has_identifier()
        return Description(
            tuple(self.statements),
            source_id=source_id,
            is_record=True,
            identity="" if is_identified else self._fingerprint(),
            left_out=tuple(self.left_out),
            warnings=tuple(dict.fromkeys(self.warnings)),
        )

    def _has_identifier(self) -> bool:
        """Tell whether the statements are enough to compute the resource's identity.

        An address or an ISBN counts only together with a title, or with other Dublin Core.
        """
        has_more = self._vocabulary == DUBLIN_CORE or any(
            s.term == "title" for s in self.statements
        )
        schemes = _NAMES_ONE_RESOURCE if has_more else ("Handle", "DOI")
        return any(
            s.term == "identifier" and recognise(one_line(s.value), s.scheme) in schemes
            for s in self.statements
        )

    def _next_place(self) -> int:
        place = len(self.statements) + len(self.left_out)
        require_few_statements(place + 1)
        return place

    def _fingerprint(self) -> str:
        """Hash all the values, even those left out, because two records may differ only in those.

        The control number comes from this hash, so the way it is computed must never change.
        """
        statements = [*self.statements, *(left.statement for left in self.left_out)]
        statements.sort(key=lambda s: (key(s.origin.name), s.origin.place))
        lines = (f"{key(s.origin.name)} {one_line(s.value)}" for s in statements)
        return sha256("\n".join(self.identifying_values or lines).encode()).hexdigest()[:16]


def add_dspace_field(
    builder: DescriptionBuilder, name: str, term: Statement | None, value: str
) -> None:
    """Add a value that may be from a DSpace field, such as dc.contributor.author.

    Private fields are left out unless the user's crosswalk maps them, and so is an authority key.
    """
    field = name.partition("[")[0]
    is_asked_for = term and term.origin.vocabulary == LOCAL
    if not is_asked_for and (known := listed_term("dspace", field.partition(".")[2])):
        term = known.replace(language=term.language) if term else known
    if not is_asked_for and (reason := _why_private(field)):
        builder.leave_out(name, value, reason)
    elif value.strip() == DSPACE_PLACEHOLDER:
        builder.leave_out(name, value, "DSpace's placeholder for an empty value", is_loss=False)
    elif authority := "::" in value and _DSPACE_AUTHORITY.search(value):
        orcid = orcid_in(authority[1])
        builder.add(name, term and term.replace(orcid=orcid), value[: authority.start()])
        builder.leave_out(
            name, authority[1], "the key of a DSpace authority record", is_loss=not orcid
        )
    else:
        builder.add(name, term, value)


def _why_private(field: str) -> str:
    is_private = _PRIVATE_FIELD.search(field)
    return listed("withheld", field) or ("for the repository's staff only" if is_private else "")
