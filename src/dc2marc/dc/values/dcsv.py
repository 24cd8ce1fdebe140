"""Parse DCSV, the `label=value; label=value` syntax of DCMI's Period, Point and Box."""

import re

from dc2marc.dc.text.cache import cached_if_short
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.text.spelling import by_spelling

_LABELS = {
    "Period": {"start", "end"},
    "Point": {"east", "north"},
    "Box": {"northlimit", "eastlimit", "southlimit", "westlimit"},
}
_COMPONENT = lazy_pattern(r"(?:\\.|[^;\\])+")
# Before mid-2000 the label was followed by a colon.
_LABELLED = lazy_pattern(r"\s*([A-Za-z][\w.]*)\s*[=:](.*)")
_DECIMAL = lazy_pattern(r"[-+]?\d{1,3}(\.\d+)?")
# A number with minutes or seconds does not match.
_COORDINATE = lazy_pattern(
    r"\b(?P<label>[A-Za-z]{1,20}) ?[=:] ?(?P<sign>[-+]?)(?P<number>[0-9]{1,3}(?:\.[0-9]+)?)"
    r" ?°? ?(?P<hemisphere>[NSEW]\b(?! ?[=:]))?(?=[,;]? ?[A-Za-z]|[,;)]?$)"
)
_COORDINATE_LABELS = by_spelling(
    {
        "northlimit": "northlimit north n maxy ymax maxlat northboundlatitude",
        "southlimit": "southlimit south s miny ymin minlat southboundlatitude",
        "eastlimit": "eastlimit east e maxx xmax maxlon eastboundlongitude",
        "westlimit": "westlimit west w minx xmin minlon westboundlongitude",
        "latitude": "latitude lat",
        "longitude": "longitude lon long lng",
    }
)


def labelled(text: str) -> list[tuple[str, str]]:
    """Return each component as its lower-case label and its value, in order."""
    if "=" not in text and ":" not in text:
        return []
    found = filter(None, map(_LABELLED.fullmatch, _COMPONENT.findall(text)))
    return [(part[1].lower(), re.sub(r"\\(.)", r"\1", part[2]).strip()) for part in found]


def components(text: str) -> dict[str, str]:
    """Return the values by label. If a label is repeated, its last value is kept."""
    return dict(labelled(text))


@cached_if_short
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


def box_in(text: str) -> str:
    """Return as a DCMI Box or Point the coordinates that a text labels in another way, or "".

    It reads `MinX: -3.5, MaxX: ...`, `N: 41°N, S: ...`, `westBoundLongitude=...` and `lat=...`.
    """
    limits = {}
    for found in _COORDINATE.finditer(text):
        if label := _COORDINATE_LABELS.get(found["label"].lower()):
            is_negative = found["sign"] == "-" or found["hemisphere"] in ("S", "W")
            limits[label] = "-" * is_negative + found["number"]
    if limits.keys() == {"latitude", "longitude"}:
        return f"east={limits['longitude']}; north={limits['latitude']}"
    if limits.keys() == _LABELS["Box"]:
        return "; ".join(f"{label}={number}" for label, number in limits.items())
    return ""


def _degrees(number: str, hemispheres: str, limit: int) -> str:
    if not _DECIMAL.fullmatch(number) or abs(float(number)) > limit:
        return ""
    return f"{hemispheres[number.startswith('-')]} {number.lstrip('+-')}°"
