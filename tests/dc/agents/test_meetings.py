import pytest

from dc2marc.dc.names.meetings import Meeting, parse_meeting


@pytest.mark.parametrize(
    ("text", "parts"),
    [
        ("Kelp Forum (3rd : 2015 : Skerry)", ("Kelp Forum", "3rd", "2015", "Skerry")),
        ("Kelp Forum (2015: Skerry, Ronay).", ("Kelp Forum", "", "2015", "Skerry, Ronay")),
        ("Kelp Forum (USK) (3rd)", ("Kelp Forum (USK)", "3rd")),
        ("Kelp Forum (KF)", ("Kelp Forum (KF)",)),
    ],
)
def test_parts_of_a_meeting(text, parts):
    assert parse_meeting(text) == Meeting(*parts)
