"""Reads the Dublin Core that Omeka shows in the body of an item's page, and not in its head."""

from collections.abc import Iterator

from dc2marc.readers.html.body.fragments import BodyValue, Node, parse_fragment, text_of

_MAX_BYTES = 300_000
_MAX_VALUES = 500
_ELEMENT_ID = "dublin-core-"
_LABELS = ("dt", "h2", "h3", "h4", "h5", "th")


def omeka_values(page: bytes) -> list[BodyValue]:
    """Return each value with the name of its element, or nothing if the page lists many items."""
    values = [*_labelled_values(parse_fragment(page[:_MAX_BYTES]))]
    title_labels = {label for label, value in values if value.name == "omeka title"}
    return [value for _, value in values] if len(title_labels) < 2 else []


def _labelled_values(root: Node) -> Iterator[tuple[Node, BodyValue]]:
    """Yield each value with the heading that it stands under.

    Omeka Classic names the element in an id. Omeka S has only the heading, which is read if it is
    in English.
    """
    label, count = None, 0
    for node in root.iter(*_LABELS, "div", "span", "dd", "td", "p"):
        if node.tag in _LABELS or node.get("id", "").startswith(_ELEMENT_ID):
            parent = node.getparent()
            label = label if parent is not None and parent is label else node
        elif label is not None and _is_value(node):
            if (count := count + 1) > _MAX_VALUES:
                return
            if (name := label.get("id", "")).startswith(_ELEMENT_ID):
                name = name.removeprefix(_ELEMENT_ID).replace("-", " ")
            else:
                name = text_of(label).lower()
            if not _is_outside_dublin_core(node):
                yield label, BodyValue(f"omeka {name}", text_of(node))


def _is_value(node: Node) -> bool:
    return not {"element-text", "value-content"}.isdisjoint(node.get("class", "").split())


def _is_outside_dublin_core(node: Node) -> bool:
    """Tell whether the value is in a block of another element set, such as `item-citation`."""
    block = next((a for a in node.iterancestors() if "element" in a.get("class", "").split()), None)
    return block is not None and not block.get("id", _ELEMENT_ID).startswith(_ELEMENT_ID)
