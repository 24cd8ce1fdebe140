"""Making one repository record from its Dublin Core elements."""

from html import escape

from tests.support.files import oai, oai_record, only

ABSTRACT = (
    "We counted the eels that climbed the ladders of nine weirs on the Orm during two winters. "
    "Most of them passed at night, and more passed when the water was high. Ladders with brushes "
    "carried three times as many eels as ladders with studs, whatever the height of the weir."
)


def record(using="rda", **elements):
    """Each element has one value or several. The title is "Tides" unless one is given."""
    markup = "".join(
        f"<dc:{name}>{escape(value)}</dc:{name}>"
        for name, given in ({"title": "Tides"} | elements).items()
        for value in ([given] if isinstance(given, str) else given)
    )
    return only(oai(oai_record("oai:example.org:1", markup)), using=using)
