"""Separate a name from the contact details that are written in the same value.

The details are either free text (e-mail, web and postal addresses, and telephone numbers) or
labelled components (DCSV, vCard, AGLS and X.500).
"""

import re

from dc2marc.dc.description import Kind
from dc2marc.dc.names import forms
from dc2marc.dc.text.cache import cached_if_short
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.text.plain import split_list
from dc2marc.dc.values import dcsv

_CONTACTS = {
    "email": lazy_pattern(
        r"""(?:e-?mail:\ ?|mailto:)?(?<![\w.+'-])
        (?:[\w.+'-]+(?:@|\ ?[(\[]at[)\]]\ ?)[\w-]+(?:\.[\w-]+)+
        # Without a full domain, capitals show a name such as DigitalCommons@USK.
        |(?-i:[a-z0-9_.+-]+@[a-z][a-z0-9-]*\b))""",
        re.I | re.VERBOSE,
    ),
    "homepage": lazy_pattern(r"(?:https?://|\bwww\.)[^\s<>()\[\],;]+", re.I),
    "phone": lazy_pattern(
        r"""(?:\b(?:tel|telephone|phone|fax)\b[.: ]*)?(?<![\w(-])
        (?!\(?[0-9]{4}\ ?-\ ?[0-9]{4}(?![-0-9])) # the years of a life
        \+?\(?[0-9](?:[ ()./-]{0,2}[0-9]){6,14}(?![\w-])""",
        re.I | re.VERBOSE,
    ),
}
_POSTAL = lazy_pattern(
    r"""\bP\.?\ ?O\.?\ Box\b | \bPostfach\b
    | \b[A-Z]{1,2}[0-9][0-9A-Z]?\ [0-9][A-Z]{2}\b | \b[A-Z]{2},?\ [0-9]{5}\b | ^[0-9]{5}\ \w
    | (?:stra(?:ss|ß)e|str\.)\ [0-9] | ^[0-9]+\ rue\b
    | ^[0-9]+[a-z]?\ .*\b(?:St|Rd|Ave|Blvd)\b""",
    re.VERBOSE,
)
# The fast path: every contact detail contains one of these, and most names contain none.
_SIGN_OF_CONTACT = lazy_pattern(r"[0-9@:(\[]|[Ww]{3}|P(?:\.? ?O|ostfach)")
_ORCID_DIGITS = lazy_pattern(r"000[09]-[0-9]{4}-[0-9]{4}")
_AVAILABLE_AT = lazy_pattern(r"[,.]? (?:available(?: online)?|online) (?:at|from)$", re.I)
_EMPTIED_BRACKETS = lazy_pattern(r"[(<\[][ ,;]*[)>\]]")
# Each row has the labels that hold a name, the text that joins their values, and the kind of name
# that they imply. The first row that matches is used.
_NAME_LABELS = (
    (("name.family", "name.given"), ", ", Kind.PERSON),
    (("personalname",), "", Kind.PERSON),
    (("fn",), "", Kind.NONE),
    (("cn",), "", Kind.NONE),
    (("corporatename",), "", Kind.BODY),
    (("o", "ou"), ". ", Kind.BODY),
    (("name",), "", Kind.NONE),
)


@cached_if_short
def split_contacts(text: str) -> tuple[str, list[tuple[str, str]]]:
    """Return the text without contact details, and each detail as a refinement and a value."""
    found: list[tuple[str, str]] = []
    if not _SIGN_OF_CONTACT.search(text):
        return text, found
    for refinement, pattern in _CONTACTS.items():
        details = [detail for detail in pattern.findall(text) if not _ORCID_DIGITS.search(detail)]
        found += [(refinement, detail.removeprefix("mailto:")) for detail in details]
        text = pattern.sub(lambda m: m[0] if _ORCID_DIGITS.search(m[0]) else "", text)
    if found:
        text = " ".join(_EMPTIED_BRACKETS.sub("", text).split())
        text = re.sub(r"( ?,)+", ",", text.removesuffix(" .")).strip(" ,;:|/-")
        text = _AVAILABLE_AT.sub("", text)
        # Unwrap the name in the forms of mail headers: ann@example.org (Ann Roe), and "Ann Roe"
        # <ann@example.org>.
        text = re.sub(r'^\(([^()]*)\)$|^"([^"]*)"$', r"\1\2", text)
    names = []
    for item in split_list(text, ";"):
        name, address = _split_postal_address(item)
        names += [name] if name else []
        found += [("address", address)] if address else []
    return "; ".join(names) if found else text, found


def _split_postal_address(text: str) -> tuple[str, str]:
    """Return the name and the postal address that follows it. Either may be empty."""
    parts = split_list(text, ",")
    first_postal = next((i for i, part in enumerate(parts) if _is_postal(part)), None)
    if first_postal is None:
        return text, ""
    end = 2 if forms.is_inverted(", ".join(parts[:2])) else 1
    while end < first_postal and (
        forms.is_body(parts[end]) or forms.is_word(parts[end], "legal-forms")
    ):
        end += 1
    end = min(end, first_postal)
    return ", ".join(parts[:end]), ", ".join(parts[end:])


def _is_postal(part: str) -> bool:
    is_numbered_street = re.match(r"[0-9]+[a-z]? ", part) and forms.has_word(part, "street")
    return bool(_POSTAL.search(part) or (is_numbered_street and not forms.is_body(part)))


def split_structured(text: str) -> tuple[str, Kind, str] | None:
    """Return the name, its kind and the other components of a value with labels.

    An example is `personalName=Roe, Ann; address=Skerry`. Return None if no label marks a name.
    """
    parts = dcsv.labelled(text)
    for labels, joiner, kind in _NAME_LABELS:
        if pieces := [value for own in labels for label, value in parts if label == own and value]:
            name = joiner.join(pieces) if joiner else "; ".join(pieces)
            return name, kind, "; ".join(v for label, v in parts if v and label not in labels)
    return None
