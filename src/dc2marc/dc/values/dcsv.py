"""Parse DCSV, the `label=value; label=value` syntax of DCMI's Period, Point and Box."""

import re

from dc2marc.dc.text.patterns import lazy_pattern

_LABELS = {
    "Period": {"start", "end"},
    "Point": {"east", "north"},
    "Box": {"northlimit", "eastlimit", "southlimit", "westlimit"},
}
_COMPONENT = lazy_pattern(r"(?:\\.|[^;\\])+")
# Before mid-2000 the label was followed by a colon.
_LABELLED = lazy_pattern(r"\s*([A-Za-z][\w.]*)\s*[=:](.*)")
_DECIMAL = lazy_pattern(r"[-+]?\d{1,3}(\.\d+)?")


def labelled(text: str) -> list[tuple[str, str]]:
    """Return each component as its lower-case label and its value, in order."""
    if "=" not in text and ":" not in text:
        return []
    found = filter(None, map(_LABELLED.fullmatch, _COMPONENT.findall(text)))
    return [(part[1].lower(), re.sub(r"\\(.)", r"\1", part[2]).strip()) for part in found]


def components(text: str) -> dict[str, str]:
    """Return the values by label. If a label is repeated, its last value is kept."""
    return dict(labelled(text))


def scheme_of(text: str) -> str:
    """Return `Period`, `Point` or `Box` if the text has that scheme's labels, or else ""."""
    if text[:1].isdigit() and ";" not in text:
        return ""  # the fast path for ordinary dates
    labels = components(text).keys()
    return next((scheme for scheme, own in _LABELS.items() if own & labels), "")


def coordinates(text: str) -> str:
    """Format a Point or Box in decimal degrees, in cataloguing order: west, east, north, south.

    Return "" if it is incomplete, or uses other units or another projection than WGS 84.
    """
    parts = components(text)
    in_degrees = "deg" in parts.get("units", "degrees").lower()
    if not in_degrees or not re.fullmatch(r"(wgs ?-?84)?", parts.get("projection", ""), re.I):
        return ""
    if scheme_of(text) == "Point":
        axes = ["east"], ["north"]
    else:
        axes = ["westlimit", "eastlimit"], ["northlimit", "southlimit"]
    longitudes = [_degrees(parts.get(label, ""), "EW", 180) for label in axes[0]]
    latitudes = [_degrees(parts.get(label, ""), "NS", 90) for label in axes[1]]
    if not all(longitudes + latitudes):
        return ""
    return f"({'--'.join(longitudes)}/{'--'.join(latitudes)})"


def _degrees(number: str, hemispheres: str, limit: int) -> str:
    if not _DECIMAL.fullmatch(number) or abs(float(number)) > limit:
        return ""
    return f"{hemispheres[number.startswith('-')]} {number.lstrip('+-')}°"
