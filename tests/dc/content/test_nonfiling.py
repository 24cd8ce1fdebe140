import pytest

from dc2marc.dc.values.titles import nonfiling_count


@pytest.mark.parametrize(
    ("title", "language", "count"),
    [
        ("An owl", "eng", 3),
        ("The owl", "", 4),
        ("The owl", "ger", 4),
        ('"The owl"', "eng", 5),
        ("The 'owl'", "eng", 5),
        ('"Owl"', "eng", 0),
        ("Theory", "eng", 0),
        ("The", "eng", 0),
        ("A priori owls", "eng", 0),
        ("A la mer", "fre", 0),
        ("L’eau", "fre", 2),
        ("Die Eule", "ger", 4),
        ("Die Eule", "", 0),
        ("Los búhos", "spa", 4),
        ("Los Angeles", "spa", 0),
        ("'t Hoen", "dut", 3),
    ],
)
def test_nonfiling_count(title, language, count):
    assert nonfiling_count(title, language) == count
