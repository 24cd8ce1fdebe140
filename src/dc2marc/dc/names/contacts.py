"""E-mail addresses, telephone numbers and postal addresses that stand beside a name."""

import re

from dc2marc.dc.names import shape
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.text.plain import split_list

_CONTACTS = {
    "email": lazy_pattern(
        r"(?:e-?mail: ?|mailto:)?(?<![\w.+'-])[\w.+'-]+(?:@| ?[(\[]at[)\]] ?)[\w-]+(?:\.[\w-]+)*",
        re.I,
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
# No contact detail goes without one of these.
_SIGN_OF_CONTACT = lazy_pattern(r"[0-9@:(\[]|[Ww]{3}|P(?:\.? ?O|ostfach)")
_ORCID_DIGITS = lazy_pattern(r"000[09]-[0-9]{4}-[0-9]{4}")
_LEAD_IN = lazy_pattern(r"[,.]? (?:available(?: online)?|online) (?:at|from)$", re.I)
_EMPTIED_BRACKETS = lazy_pattern(r"[(<\[][ ,;]*[)>\]]")


def split_contacts(text: str) -> tuple[str, list[tuple[str, str]]]:
    """The text without contact details, and each detail with its sort."""
    found: list[tuple[str, str]] = []
    if not _SIGN_OF_CONTACT.search(text):
        return text, found
    for sort, pattern in _CONTACTS.items():
        details = [detail for detail in pattern.findall(text) if not _ORCID_DIGITS.search(detail)]
        found += [(sort, detail.removeprefix("mailto:")) for detail in details]
        text = pattern.sub(lambda m: m[0] if _ORCID_DIGITS.search(m[0]) else "", text)
    if found:
        text = " ".join(_EMPTIED_BRACKETS.sub("", text).split())
        text = re.sub(r"( ?,)+", ",", text.removesuffix(" .")).strip(" ,;:|/-")
        text = _LEAD_IN.sub("", text)
        # As in mail: ann@example.org (Ann Roe), and "Ann Roe" <ann@example.org>.
        text = re.sub(r'^\(([^()]*)\)$|^"([^"]*)"$', r"\1\2", text)
    names = []
    for item in split_list(text, ";"):
        name, address = _part_postal_address(item)
        names += [name] if name else []
        found += [("address", address)] if address else []
    return "; ".join(names) if found else text, found


def _part_postal_address(text: str) -> tuple[str, str]:
    parts = split_list(text, ",")
    first_postal = next((i for i, part in enumerate(parts) if _is_postal(part)), None)
    if first_postal is None:
        return text, ""
    end = 2 if shape.is_inverted(", ".join(parts[:2])) else 1
    while end < first_postal and (
        shape.is_body(parts[end]) or shape.is_word(parts[end], "legal-forms")
    ):
        end += 1
    end = min(end, first_postal)
    return ", ".join(parts[:end]), ", ".join(parts[end:])


def _is_postal(part: str) -> bool:
    is_numbered_street = re.match(r"[0-9]+[a-z]? ", part) and shape.has_word(part, "street")
    return bool(_POSTAL.search(part) or (is_numbered_street and not shape.is_body(part)))
