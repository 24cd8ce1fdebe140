import pytest

from tests.support.pages import TITLE, convert, rda, unused, values


@pytest.mark.parametrize(
    ("types", "leader", "content"),
    [
        (["Research article"], "am", "text"),
        (["info:eu-repo/semantics/doctoralThesis"], "am", "text"),
        (["http://purl.org/dc/dcmitype/Dataset"], "mm", "computer dataset"),
        (["research data"], "mm", "computer dataset"),
        (["Data management plan"], "am", "text"),
        (["software"], "mm", "computer program"),
        (["Aerial photographs"], "km", "still image"),
        (["Map"], "em", "cartographic image"),
        (["Text,Image"], "am", "text"),
        (["Image", "Moving Image"], "gm", "two-dimensional moving image"),
        (["Collection"], "pc", "unspecified"),
        (["Collection", "Sound"], "ic", "sounds"),
    ],
)
def test_types(types, leader, content):
    result = rda(TITLE, *(("DC.type", value) for value in types))
    assert (result.record.leader[6:8], values(result, "336")) == (leader, [content])


@pytest.mark.parametrize(
    ("value", "expected"),
    [
        ("info:eu-repo/semantics/bookPart", ["book part"]),
        ("doc-type:masterThesis", ["master thesis"]),
        ("http://purl.org/coar/resource_type/c_6501", ["article"]),
        ("info:eu-repo/semantics/publishedVersion", []),
    ],
)
def test_type_from_a_vocabulary_is_written_in_words(value, expected):
    result = convert(TITLE, ("DC.type", value))
    assert (values(result, "655"), unused(result)) == (expected, [] if expected else [value])
