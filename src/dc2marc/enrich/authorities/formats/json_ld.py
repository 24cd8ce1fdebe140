"""Read LC's bulk JSON-LD, which has one record on each line."""

import json
from collections.abc import Iterator
from functools import lru_cache, partial
from typing import Any

from dc2marc.enrich.authorities.authority import Authority
from dc2marc.enrich.authorities.formats.rdf import PROPERTIES, Node, local_name, read_authority
from dc2marc.enrich.authorities.formats.source import AuthorityFile
from dc2marc.errors import InputError

_property_name = lru_cache(1024)(lambda key: local_name(key.removeprefix("@")))


def read(file: AuthorityFile) -> Iterator[Authority]:
    """Yield the authority on each line. The other nodes of its graph are only its neighbours."""
    vocabulary = file.vocabulary
    for number, line in enumerate(file.lines(), start=1):
        if number == 1 and line.strip() in ("{", "["):
            raise InputError("JSON-LD is read only with one record on each line, as LC gives it")
        if not line.strip():
            continue
        try:
            record = json.loads(line)
            nodes = {node["@id"]: node for node in record.get("@graph", [record]) if "@id" in node}
            own = record["@id"]
            name = own if own in nodes else next(name for name in nodes if name.endswith(own))
            authority = read_authority(name, partial(_node, nodes), vocabulary)
        except json.JSONDecodeError as error:
            file.report(f"line {number}", f"it is not JSON: {error.msg}, at column {error.colno}")
        except (AttributeError, KeyError, RecursionError, StopIteration, TypeError, ValueError):
            file.report(f"line {number}", "it is not a graph that holds the node of its own @id")
        else:
            yield from filter(None, [authority])


def _node(nodes: dict[str, Any], name: str) -> Node:
    node: Node = {}
    for key, value in nodes.get(name, {}).items():
        if (property_name := _property_name(key)) in PROPERTIES:
            node.setdefault(property_name, []).extend(_values(value))
    return node


def _values(value: Any) -> list[tuple[str, str]]:
    if isinstance(value, list):
        return [one for item in value for one in _values(item)]
    if not isinstance(value, dict):
        return [(value if isinstance(value, str) else json.dumps(value), "")]
    if "@list" in value:
        return _values(value["@list"])
    return [(str(value.get("@value", value.get("@id", ""))), str(value.get("@language", "")))]
