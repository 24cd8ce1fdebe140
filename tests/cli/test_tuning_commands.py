import json
import re

from dc2marc.crosswalk.load.layers import bundled_files
from tests.support.pages import SAMPLES

SAMPLE = SAMPLES / "tide-tables-1997.html"


def test_list(dc2marc):
    lines = dc2marc("crosswalk", "list").stdout.decode().splitlines()
    assert [line.split()[0] for line in lines] == [
        "koha",
        "lc",
        "rda",
        "reading",
        "unimarc",
        "usmarc-1997",
    ]


def test_shown_crosswalk_can_be_edited_and_used(dc2marc, tmp_path):
    shown = dc2marc("crosswalk", "show", "lc").stdout
    assert b"# Departure" in shown
    (tmp_path / "mine.yaml").write_bytes(shown.replace(b"650 _0", b"690 _0"))
    assert b"690 _0 $a Tides" in dc2marc(SAMPLE, "-c", "mine.yaml", "-t", "text").stdout


def test_check(dc2marc, crosswalk_file):
    crosswalk_file('rules:\n  a: {from: title, role: editor, to: "500 __ $a{value}"}')
    done = dc2marc("crosswalk", "check", "mine.yaml")
    assert done.returncode == 0
    assert done.stderr.startswith("mine.yaml, line 4: warning: the rule a can never fire")
    crosswalk_file("rules: 3")
    assert dc2marc("crosswalk", "check", "mine.yaml").returncode == 2


def test_schema(dc2marc):
    assert "rules" in json.loads(dc2marc("crosswalk", "schema").stdout)["properties"]


def test_explain_names_statement_rule_line_and_field(dc2marc):
    text = dc2marc("explain", SAMPLE).stdout.decode().replace("\r", "")
    found = re.search(
        r"DC.subject = \(SCHEME=LCSH\) .*\n  read as subject, scheme LCSH: .*\n"
        r"    650 _0 \$a Tides .* <- subject-lcsh \(lc.yaml:(\d+)\)",
        text,
    )
    lines = bundled_files()["lc"].read_text("utf-8").splitlines()
    assert lines[int(found[1]) - 1] == "  subject-lcsh:"
    assert "isolde@example.org\n    left out: contact details" in text
