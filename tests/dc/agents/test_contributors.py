import pytest

from dc2marc import Converter
from tests.support.pages import TITLE, fields, rda


def added_entries(tmp_path, genre, *contributors):
    path = tmp_path / "record.xml"
    path.write_text(
        f"""<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/"><GetRecord><record>
        <header><identifier>oai:example.org:7</identifier></header><metadata>
        <dc xmlns="http://www.openarchives.org/OAI/2.0/oai_dc/"
            xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>Tides</dc:title><dc:creator>Roe, Ann</dc:creator><dc:type>{genre}</dc:type>
        {"".join(f"<dc:contributor>{name}</dc:contributor>" for name in contributors)}
        </dc></metadata></record></GetRecord></OAI-PMH>"""
    )
    [result] = Converter("rda").convert(path)
    return fields(result, "70", "71", "720")


@pytest.mark.parametrize(
    ("genre", "others", "role"),
    [
        ("bookPart", [], "editor. $4 edt"),
        ("conferenceObject", [], "editor. $4 edt"),
        ("bookPart", ["Weir Trust"], "contributor. $4 ctb"),
        ("report", [], "contributor. $4 ctb"),
    ],
)
def test_the_contributors_to_a_part_of_a_volume_are_its_editors(tmp_path, genre, others, role):
    found = added_entries(tmp_path, genre, "Voss, Per", *others)
    assert found[0] == f"700 1_ $a Voss, Per, $e {role}"


@pytest.mark.parametrize(
    ("conference", "expected"),
    [
        ("Northern Meeting on Kelp", ["711 2_ $a Northern Meeting on Kelp."]),
        ("19th Kelp Symposium (KS 22)", ["711 2_ $a Kelp Symposium $n (19th)"]),
        ("Proceedings of the 2019 Kelp Conference", ["711 2_ $a Kelp Conference $d (2019)"]),
        ("Kelp Conference Proceedings", []),
        ("KS 22", []),
    ],
)
def test_the_conference_of_a_paper_is_an_added_entry(conference, expected):
    result = rda(TITLE, ("citation_conference_title", conference))
    assert fields(result, "1", "71") == expected
    assert conference in fields(result, "773")[0]
