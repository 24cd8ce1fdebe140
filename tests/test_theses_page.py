"""Runs the commands of docs/theses.md, as they are printed, against a loopback repository."""

import re
import shlex

from tests.support.pages import ROOT
from tests.support.repository import Repository


def test_from_an_address_to_a_loadable_file(dc2marc, server, tmp_path):
    text = (ROOT / "docs/theses.md").read_text("utf-8")
    blocks = re.findall(r"^```(\w+)\n(.*?)^```", text, re.M | re.S)
    repository = Repository(server, size=2)
    repository.sets = {"theses": ("Theses", {0})}
    repository.formats = {"dim": lambda _title: dict(blocks)["xml"]}
    script = "".join(body for language, body in blocks if language == "sh").replace("\\\n", "")
    lines = script.replace("https://example.org/oai", repository.url).splitlines()
    listing, new, harvest, review, export = (shlex.split(line)[1:] for line in lines)

    assert re.search(rb"dim +best.*theses +Theses", dc2marc(*listing).stdout, re.S)
    assert [dc2marc(*step).returncode for step in (new, harvest, review)] == [0, 0, 0]
    assert dc2marc(*export).stderr == "1 record written (1 new) as delivery 1\n"
    assert dc2marc("check", "theses.mrc").returncode == 0
    shown = dc2marc("show", "theses.mrc").stdout.decode().splitlines()
    assert [line for line in dict(blocks)["text"].splitlines() if line not in shown] == []
    assert next(line for line in shown if line.startswith("008"))[4:][15:18] == "stk"
    assert [dc2marc(*step).returncode for step in (harvest, export)] == [0, 0]
    assert (tmp_path / "theses.mrc").read_bytes() == b""
