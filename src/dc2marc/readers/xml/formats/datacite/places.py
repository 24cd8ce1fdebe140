"""Writes DataCite's points, boxes and polygons as DCMI Points and Boxes."""

from dc2marc.dc.description import Statement
from dc2marc.readers.builder import DescriptionBuilder
from dc2marc.readers.xml.tree import XmlNode

# For each shape, DCMI's labels with kernel 4's elements. Kernel 3 has the numbers in this order.
_SHAPES = {
    "Point": {"north": "pointLatitude", "east": "pointLongitude"},
    "Box": {
        "southlimit": "southBoundLatitude",
        "westlimit": "westBoundLongitude",
        "northlimit": "northBoundLatitude",
        "eastlimit": "eastBoundLongitude",
    },
}
_HALF_THE_GLOBE = 180


def read_shape(builder: DescriptionBuilder, node: XmlNode) -> None:
    """Read a <geoLocationPoint>, a <geoLocationBox> or a <geoLocationPolygon>."""
    scheme = "Point" if node.local == "geoLocationPoint" else "Box"
    labels = _SHAPES[scheme]
    if node.local == "geoLocationPolygon":
        numbers = _bounding_box(node)
    elif node.children:
        numbers = [node.child_text(element) for element in labels.values()]
    else:
        numbers = node.text().replace(",", " ").split()
    if len(numbers) == len(labels) and all(numbers):
        value = "; ".join(map("=".join, zip(labels, numbers, strict=True)))
        builder.add(node.name, Statement("coverage", "", "spatial", scheme), value)
    else:
        builder.leave_out(node.name, node.text(" "), "coordinates that could not be read")


def _bounding_box(polygon: XmlNode) -> list[str]:
    """Return the south, west, north and east limits, or nothing if they are not sure."""
    points = [point for point in polygon.children if point.local == "polygonPoint"]
    try:
        latitudes, longitudes = (
            sorted((point.child_text(axis) for point in points), key=float)
            for axis in _SHAPES["Point"].values()
        )
        # A wider polygon may go either way round the globe.
        is_sure = bool(points) and float(longitudes[-1]) - float(longitudes[0]) <= _HALF_THE_GLOBE
    except ValueError:
        return []
    return [latitudes[0], longitudes[0], latitudes[-1], longitudes[-1]] if is_sure else []
