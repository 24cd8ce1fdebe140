"""Reads the <originInfo> of a MODS record: the publisher, the place, the edition and the dates."""

from dc2marc.dc.text.spelling import key
from dc2marc.readers.xml.formats.mods.record import (
    ModsRecord,
    filled,
    meaning,
    text_of,
    without_isbd,
)
from dc2marc.readers.xml.tree import XmlNode

_OPEN_END = ("9999", "uuuu")  # as in MARC's 008


def read_origin(record: ModsRecord) -> None:
    """Add the facts of publication. Those of printing or digitisation are not the work's."""
    infos = record.find("originInfo")
    own = [info for info in infos if not _is_other_event(info)]
    dates: dict[str, list[XmlNode]] = {}
    for info in own:
        _read_imprint(record, info)
        _read_issuance(record, info)
        for node in info.children:
            written = node.local + (node.attribute("type") if node.local == "dateOther" else "")
            if (term := meaning("dates", written)) and text_of(node):
                dates.setdefault(term, []).append(node)
    for term, nodes in dates.items():
        _read_date(record, term, nodes)


def _is_other_event(info: XmlNode) -> bool:
    # German libraries mark the digitisation with an edition statement.
    labels = info.attribute("eventType"), info.attribute("displayLabel"), info.child_text("edition")
    return any(meaning("other-events", label) for label in labels)


def _read_imprint(record: ModsRecord, info: XmlNode) -> None:
    for place in filled(info, "place"):
        for node in place.children or [place]:
            if node.attribute("type") != "code" and node.local in ("place", "placeTerm", "text"):
                record.add(node, "publisher.place", without_isbd(text_of(node)))
    for node in filled(info, "publisher"):
        record.add(node, "publisher", without_isbd(text_of(node)))
    for agent in filled(info, "agent"):
        if all(
            key(text_of(role)) in ("publisher", "pbl") for role in filled(agent, "role/roleTerm")
        ):
            units = (without_isbd(text_of(part)) for part in filled(agent, "namePart"))
            record.add(agent, "publisher", ", ".join(units))
    for node in filled(info, "edition"):
        record.add(node, "description.edition", without_isbd(text_of(node)))


def _read_issuance(record: ModsRecord, info: XmlNode) -> None:
    for node in filled(info, "frequency"):
        record.add(node, "accrualPeriodicity")
    for node in filled(info, "issuance"):
        if key(text_of(node)) == "serial" and not record.find("part"):
            record.add(node, "type")
        else:
            record.leave_out(node, "the leader gives the mode of issuance", is_loss=False)


def _read_date(record: ModsRecord, term: str, nodes: list[XmlNode]) -> None:
    """Add one date. It may be given both in words and in code, or as a start and an end."""
    ends = [node for node in nodes if node.attribute("point") == "end"]
    starts = [node for node in nodes if node.attribute("point") != "end"]
    if not starts:
        return
    best = min(
        starts,
        key=lambda node: (
            node.attribute("keyDate") != "yes",
            not (node.attribute("encoding") or node.attribute("point")),
            "u" in text_of(node),  # MARC writes 19uu where the words say more
        ),
    )
    value = without_isbd(text_of(best))
    if ends and best.attribute("point") == "start":
        record.mark_read(ends[0])
        if (end := text_of(ends[0])) in _OPEN_END:
            value = f"{value}-"
        elif end != value:
            value = f"{value}/{end}"
    if best.attribute("qualifier") in ("approximate", "questionable") and value.isdecimal():
        value += "?"
    record.add(best, term, value)
    for node in starts:
        if node is not best:
            is_repeat = value[:4] in text_of(node)
            record.leave_out(node, f"{value} is preferred", is_loss=not is_repeat)
