"""Building and opening an index."""

import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest

from dc2marc import Converter, UsageError
from dc2marc.enrich.authorities.authority import Authority
from dc2marc.enrich.authorities.build import Load, add_authorities
from dc2marc.enrich.authorities.index import AuthorityIndex
from dc2marc.errors import OutputError
from tests.support.authorities import NAMES, SUBJECTS, add, record
from tests.support.pages import TITLE, fields, page

WEIRS = "id,label\nsh99000001,Weirs\nsh99000002,Creels\n"
KILLED_WHILE_ADDING = """
import os, sys, pathlib
from dc2marc.enrich.authorities.authority import Authority
from dc2marc.enrich.authorities.build import add_authorities

def authorities():
    yield from (Authority(str(n), "lcsh", f"Term {n}") for n in range(5000))
    os._exit(9)

add_authorities(pathlib.Path(sys.argv[1]), authorities())
"""


@pytest.fixture
def path(tmp_path):
    return tmp_path / "our #1 100%.authorities"


def subjects(path, *keywords):
    markup = page(TITLE, *(("DC.subject", keyword) for keyword in keywords))
    result = Converter(authorities=path).convert_html(markup)
    return [field.values("a")[0] for field in result.record.get_fields("650", "651")]


def test_a_load_replaces_only_the_same_vocabulary(path):
    add(path, WEIRS)
    add(path, "id,label\n1,Nousts\n")
    with AuthorityIndex(path) as before:
        assert add(path, "id,label\nsh99000001,Tide mills\n") == [Load("lcsh", "", 1, replaced=2)]
        assert before.vocabularies() == [("lcsh", 2), ("local", 1)], "an open index is undisturbed"
        with AuthorityIndex(path) as after:
            assert after.vocabularies() == [("lcsh", 1), ("local", 1)]
            assert after.revision != before.revision
    assert subjects(path, "Weirs", "Nousts", "Tide mills") == ["Nousts", "Tide mills"]


def test_facets_of_fast_and_a_catalogues_copies_replace_nothing_else(path):
    add(path, WEIRS)
    add(path, "id,label\n1,Kelp\n", "FASTTopical.csv")
    add(path, "id,label\n2,Norway\n", "FASTGeographic.csv")
    add(path, record("5", "010 __ $ash 99000001", "150 __ $aWeirs"))
    assert subjects(path, "Weirs", "Creels", "Kelp", "Norway") == [
        "Weirs",
        "Creels",
        "Kelp",
        "Norway",
    ]


def test_the_later_of_two_records_with_one_id_counts(path):
    assert add(path, f"{WEIRS}sh99000001,Fish dams\n") == [Load("lcsh", "", 2, 0)]
    assert subjects(path, "Weirs", "Fish dams") == ["Fish dams"]


def test_deprecations_that_form_a_circle_link_nothing(path):
    pairs = ("sh99000001", "Weirs", "sh99000002"), ("sh99000002", "Creels", "sh99000001")
    add(
        path,
        "".join(record(n, f"150 __ $a{a}", f"682 __ $0{to}", status="x") for n, a, to in pairs),
    )
    assert subjects(path, "Weirs") == []


def test_a_kill_leaves_the_index_unchanged_and_the_next_run_cleans_up(path):
    add(path, WEIRS)
    before = path.read_bytes()
    killed = subprocess.run([sys.executable, "-c", KILLED_WHILE_ADDING, path], check=False)
    assert (killed.returncode, path.read_bytes()) == (9, before)
    add(path, WEIRS)
    assert {file.name for file in path.parent.iterdir()} == {path.name, "file"}


def test_two_runs_cannot_add_at_once(path):
    def authorities():
        with pytest.raises(OutputError, match="another run"):
            add(path, WEIRS)
        yield Authority("1", "local", "Nousts")

    assert add_authorities(path, authorities()) == [Load("local", "", 1, 0)]


def test_other_files_are_refused_and_left_alone(path):
    with pytest.raises(UsageError, match="no such index"):
        Converter(authorities=path)
    path.write_text(WEIRS * 9)
    with pytest.raises(UsageError, match="not an index"):
        add(path, WEIRS)
    assert path.read_text() == WEIRS * 9
    path.unlink()
    add(path, WEIRS)
    with closing(sqlite3.connect(path)) as database:
        database.execute("PRAGMA user_version = 2")
    with pytest.raises(UsageError, match="format version 2"):
        Converter(authorities=path)


def test_an_index_of_format_version_1_opens_and_can_be_added_to(path):
    with closing(sqlite3.connect(path)) as database:
        database.executescript(Path(__file__).with_name("index-1.sql").read_text("utf-8"))
    markup = page(
        ("DC.title", "Salt pans of Ormsay"),
        ("DC.creator", "Ann Røe"),
        ("DC.subject", "Sea mills--Repair"),
        ("DC.subject", "Sea wheels"),
    )
    for _ in range(2):
        assert fields(Converter(authorities=path).convert_html(markup), "6", "7") == [
            "650 _0 $a Tide mills $x Repair",
            f"650 _0 $a Tide mills $0 {SUBJECTS}sh99000001",
            f"700 1_ $a Røe, Ann, $d 1901- $e author. $0 {NAMES}n99000001",
        ]
        add(path, "id,label\n1,Nousts\n")


def test_the_command(dc2marc, tmp_path):
    (tmp_path / "terms.csv").write_text(f"{WEIRS}sh99000003,\n")
    (tmp_path / "notes.txt").write_text("Nothing here\n")
    done = dc2marc("authorities", "add", "i.authorities", "terms.csv")
    assert (done.returncode, done.stderr.splitlines()[:2]) == (
        1,
        ["terms.csv: line 4: it has no label", "i.authorities: lcsh: 2 records"],
    )
    before = (tmp_path / "i.authorities").read_bytes()
    done = dc2marc("authorities", "add", "i.authorities", "terms.csv", "notes.txt")
    assert (done.returncode, "Nothing was added" in done.stderr) == (1, True)
    assert (tmp_path / "i.authorities").read_bytes() == before


def test_a_directory_called_authorities_is_still_converted(dc2marc, tmp_path):
    (tmp_path / "authorities").mkdir()
    (tmp_path / "authorities/page.html").write_text(page(TITLE))
    assert dc2marc("authorities", "-o", "out.mrc").returncode == 0
    assert b"Tides" in (tmp_path / "out.mrc").read_bytes()
