"""A saved OAI-PMH response to simple MARC records, with lxml and pymarc.

Each element is copied to one field. No value is interpreted or checked.

python convert_records.py FILE > records.mrc
"""

import sys
from pathlib import Path

from lxml import etree
from pymarc import MARCWriter
from simple_marc import simple_record

OAI = "{http://www.openarchives.org/OAI/2.0/}"
DC = "{http://purl.org/dc/elements/1.1/}"
LONGEST_VALUE = 2_400  # characters; in UTF-8, they then fit a field of 9,999 bytes


def describe(record: etree._Element) -> dict[str, list[str]]:
    elements: dict[str, list[str]] = {}
    for element in record.iter(f"{DC}*"):
        if value := (element.text or "").strip():
            name = str(element.tag).removeprefix(DC)
            elements.setdefault(name, []).append(value[:LONGEST_VALUE])
    return elements


def main(source: Path) -> None:
    writer = MARCWriter(sys.stdout.buffer)
    for _, record in etree.iterparse(source, tag=f"{OAI}record"):
        identifier = record.findtext(f"{OAI}header/{OAI}identifier", "")
        writer.write(simple_record(identifier, describe(record)))
        record.clear()


if __name__ == "__main__":
    main(Path(sys.argv[1]))
