"""Names given with labels: DCSV, vCard, AGLS and X.500."""

from dc2marc.dc.description import Kind
from dc2marc.dc.values import dcsv

# The labels of a name, the most telling first, and what joins their values.
_FORMS = (
    (("name.family", "name.given"), ", ", Kind.PERSON),
    (("personalname",), "", Kind.PERSON),
    (("fn",), "", Kind.NONE),
    (("cn",), "", Kind.NONE),
    (("corporatename",), "", Kind.BODY),
    (("o", "ou"), ". ", Kind.BODY),
    (("name",), "", Kind.NONE),
)


def split_structured(text: str) -> tuple[str, Kind, str] | None:
    """The name, its kind, and the other components: `personalName=Roe, Ann; address=…`."""
    parts = dcsv.labelled(text)
    for labels, joiner, kind in _FORMS:
        if pieces := [value for own in labels for label, value in parts if label == own and value]:
            name = joiner.join(pieces) if joiner else "; ".join(pieces)
            return name, kind, "; ".join(v for label, v in parts if v and label not in labels)
    return None
