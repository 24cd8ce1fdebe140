import pytest

PAGE = b"<html><title>Tides</title></html>"


@pytest.mark.parametrize("crosswalk", ["unimarc", "own.yaml"])
def test_unimarc_in_marc8_is_a_wrong_call(dc2marc, tmp_path, crosswalk):
    (tmp_path / "own.yaml").write_text("version: 1\nextends: unimarc\n")
    outputs = ("-o", "out.mrc", "--report", "out.jsonl", "--state", "out.state")
    done = dc2marc("-", "-c", crosswalk, "--charset", "MARC-8", *outputs, stdin=PAGE)
    assert (done.returncode, list(tmp_path.glob("out.*"))) == (2, [])
    assert "UNIMARC cannot declare MARC-8" in done.stderr


def test_marc21_in_marc8_is_written(dc2marc):
    done = dc2marc("-", "-c", "rda", "--charset", "marc-8", stdin=PAGE)
    assert (done.returncode, done.stdout[9:10]) == (0, b" ")
