"""Reads the titles of a MODS record."""

from dc2marc.readers.xml.formats.mods.record import (
    ModsRecord,
    filled,
    language_of,
    text_of,
    without_isbd,
)
from dc2marc.readers.xml.tree import XmlNode


def read_titles(record: ModsRecord) -> None:
    """Add the title proper with its subtitle, and then the other titles."""
    infos = [info for info in record.find("titleInfo") if main_title(info)]
    if not infos:
        return
    proper = min(infos, key=lambda info: (bool(_type(info)), info.attribute("usage") != "primary"))
    record.add(proper, "title", main_title(proper))
    if subtitle := _subtitle(proper):
        record.add(proper, "title.subtitle", subtitle)
    for info in infos:
        if info is not proper:
            term = "title.parallel" if _is_translation(info, proper) else "title.alternative"
            record.add(info, term, whole_title(info))


def whole_title(info: XmlNode) -> str:
    """Return the title in a <titleInfo> with its subtitle."""
    return " : ".join(filter(None, [main_title(info), _subtitle(info)]))


def main_title(info: XmlNode, *, with_parts: bool = True) -> str:
    """Return the title with its initial article, and with the number and name of its part."""
    title = " ".join(map(text_of, filled(info, "title"))) or info.own_text
    for article in map(text_of, filled(info, "nonSort")[:1]):
        is_joined = article.endswith(("'", "’", "-", "[", '"', "“", "¿", "¡"))
        title = title and article + ("" if is_joined else " ") + title
    previous = ""
    for part in info.children if with_parts else ():
        if part.local in ("partNumber", "partName") and (text := text_of(part)):
            title = without_isbd(title)
            mark = "," if (previous, part.local) == ("partNumber", "partName") else "."
            title = f"{title.removesuffix(mark)}{mark} {text}" if title else text
            previous = part.local
    return without_isbd(title)


def _subtitle(info: XmlNode) -> str:
    return " : ".join(without_isbd(text_of(node)).lstrip(": ") for node in filled(info, "subTitle"))


def _type(info: XmlNode) -> str:
    """Return the type of a title, which DSpace puts on the inner element."""
    types = (node.attribute("type") or node.attribute("otherType") for node in info.walk())
    return next(filter(None, types), "")


def _is_translation(info: XmlNode, proper: XmlNode) -> bool:
    languages = {language_of(info), language_of(proper)}
    is_in_other_language = len(languages) == 2 and all(languages)
    return _type(info) == "translated" or (
        is_in_other_language and _type(info) in ("", "alternative")
    )
