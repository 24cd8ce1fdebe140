"""Dublin Core to a simple MARC record, as the baseline scripts make it with pymarc."""

from collections.abc import Iterator

from pymarc import Field, Indicators, Record, Subfield

# Tag, indicators and subfield code, after the Library of Congress's crosswalk for simple DC.
PLACES = {
    "identifier": "0248 a",
    "title": "24500a",
    "publisher": "260  b",
    "date": "260  c",
    "coverage": "500  a",
    "description": "520  a",
    "rights": "540  a",
    "language": "546  a",
    "subject": "653  a",
    "type": "655 7a",
    "creator": "720  a",
    "contributor": "720  a",
    "source": "7860 n",
    "relation": "7870 n",
    "format": "856  q",
}


def fields(control_number: str, elements: dict[str, list[str]]) -> Iterator[Field]:
    year = next((date[:4] for date in elements.get("date", ()) if date[:4].isdigit()), "uuuu")
    yield Field("001", data=control_number)
    yield Field("008", data=f"260101s{year:4}    xx".ljust(35) + "und d")
    for element, place in PLACES.items():
        values = elements.get(element, [])
        for value in values[:1] if element == "title" else values:
            yield Field(place[:3], Indicators(*place[3:5]), [Subfield(place[5], value)])


def simple_record(control_number: str, elements: dict[str, list[str]]) -> Record:
    record = Record(leader="00000nam a22000005u 4500")
    record.add_field(*fields(control_number, elements))
    return record
