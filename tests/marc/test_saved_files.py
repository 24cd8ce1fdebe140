"""MARC files in the encodings that people save them in, and as Windows shells leave them."""

import os

import pytest

from dc2marc.errors import InputError
from tests.marc.records import LEADER, kinds, raw_title, read, read_one, record, title_of, write

RUSSIAN = "Приливы и отливы Белого моря"
JAPANESE = "潮汐表とソボの研究"  # in Shift JIS, 表 and ソ end in a backslash
# A label of the web, the codec that it means, and text that needs that codec.
LABELS = [
    ("ISO-8859-1", "cp1252", "Müller’s “café” €5"),
    ("us-ascii", "cp1252", "Müller’s café"),
    ("x-cp1251", "cp1251", RUSSIAN),
    ("x-mac-cyrillic", "mac-cyrillic", RUSSIAN),
    ("windows-1250", "cp1250", "Příliv a odliv; Łódź"),
    ("iso-8859-9", "cp1254", "Şişli’de gelgit"),
    ("Shift_JIS", "cp932", f"{JAPANESE}①"),
    ("windows-31j", "cp932", JAPANESE),
    ("iso-2022-jp", "iso2022_jp", f"{JAPANESE}七"),
    ("gb2312", "gbk", "潮汐与海岸的研究镕"),
    ("big5", "big5", "潮汐與海岸的研究功許蓋"),
    ("euc-kr", "cp949", "조석과 해안의 연구 똠"),
    ("windows-874", "cp874", "น้ำขึ้นน้ำลง"),
]


def text_in(form, title):
    return write(record(f"245 00$a{title}"), form=form).decode()


def messages(parsed):
    return " ".join(finding.message for finding in parsed.findings)


@pytest.mark.parametrize(("label", "codec", "title"), LABELS)
def test_label_means_what_it_means_on_the_web(label, codec, title):
    declared = read_one(text_in("xml", title).replace("UTF-8", label).encode(codec))
    assert (title_of(declared), declared.findings) == (title, [])
    for data in (text_in("mrk", title), text_in("json", title)):
        assert title_of(read_one(data.encode(codec), encoding=label)) == title
    assert title_of(read_one(raw_title(title.encode(codec)), encoding=label)) == title


@pytest.mark.parametrize("label", ["UTF-8", "ISO-8859-1", "UTF-16", "no-such-encoding"])
@pytest.mark.parametrize(("codec", "title"), [("cp1251", RUSSIAN), ("cp932", JAPANESE)])
def test_false_declaration_is_overruled_aloud(label, codec, title):
    parsed = read_one(text_in("xml", title).replace("UTF-8", label).encode(codec))
    assert (title_of(parsed), kinds(parsed)) == (title, ["charset"])


@pytest.mark.parametrize("form", ["xml", "json", "mrk"])
@pytest.mark.parametrize("codec", ["utf-16-le", "utf-32-le", "utf-32-be", "iso2022_jp"])
def test_encoding_that_shows_without_a_mark(form, codec):
    parsed = read_one(text_in(form, JAPANESE).encode(codec))
    assert (title_of(parsed), parsed.findings) == (JAPANESE, [])


@pytest.mark.parametrize(("form", "coding"), [("xml", "a"), ("mrk", "a"), ("mrk", " ")])
@pytest.mark.parametrize(
    ("codec", "title"), [("cp1252", "São Paulo"), ("cp1250", "Čapek"), ("cp1250", "Łódź")]
)
def test_latin_code_page_that_cannot_be_told_draws_advice(form, coding, codec, title):
    data = text_in(form, title).replace("nam a", f"nam {coding}").encode(codec)
    assert "give --encoding" in messages(read_one(data))


def test_mrk_for_marc8_that_an_editor_has_saved_with_accents():
    data = text_in("mrk", "Le général").replace("nam a", "nam  ").encode("cp1252")
    assert title_of(read_one(data)) == "Le général"


def test_json_that_its_encoding_breaks_draws_advice():
    assert "give --encoding" in messages(read_one(text_in("json", JAPANESE).encode("cp932")))


def test_mrk_copied_from_a_web_page():
    text = f"=LDR\xa0\xa0{LEADER}\n=001\xa0 tide-7\n=245 \xa000$aEbb"
    assert read_one(text.encode()).record == record("001 tide-7", "245 00$aEbb")


def redirected(data, page, codec):
    """PowerShell decodes a program's output by the console's code page, and writes its lines."""
    lines = data.decode(page).removesuffix("\n").split("\n")
    return "".join(f"{line}\r\n" for line in lines).encode(codec)


@pytest.mark.parametrize("page", ["cp437", "cp850"])
@pytest.mark.parametrize("charset", ["utf-8", "marc-8"])
@pytest.mark.parametrize("command", ["show", "recode", "export"])
def test_iso_2709_from_powershell_is_refused(dc2marc, page, charset, command):
    data = redirected(write(record("245 00$aMarée"), charset=charset), page, "utf-16")
    done = dc2marc(command, "-", stdin=data)
    assert (done.returncode, done.stdout) == (1, b"")
    assert "PowerShell's > does, which spoils it; write it again with -o FILE" in done.stderr


@pytest.mark.parametrize("page", ["cp437", "cp850", "cp852", "cp866"])
@pytest.mark.parametrize(
    ("form", "codec"), [("xml", "utf-16"), ("mrk", "utf-16"), ("json", "utf-8"), ("mrc", "utf-8")]
)
def test_text_that_powershell_has_garbled_is_reported(page, form, codec):
    found = []
    data = write(record("245 00$aMarée’s отлив"), form=form)
    read(redirected(data, page, codec), report=found.append)
    assert found[0].kind == "doubly-encoded"
    assert "-o FILE" in found[0].message


@pytest.mark.parametrize("title", ["Ebb", "Marée", "Größe", "Příliv", RUSSIAN, "Tides ─┬─ 5°"])
def test_correct_text_is_not_taken_for_garbled(title):
    found = []
    (parsed,) = read(text_in("xml", title).encode("utf-16"), report=found.append)
    assert (title_of(parsed), found) == (title, [])


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"```json\n[]", "it begins '```json"),
        (b" " * 300_000 + b"[]", "begins with 262,144 blanks"),
    ],
)
def test_refusal_says_what_the_file_holds(data, cause):
    with pytest.raises(InputError, match=cause):
        read(data)


@pytest.mark.parametrize("name", ["Отлив (copy 2).MRK", "-潮汐 [1] #%.txt"])
def test_odd_file_name_where_the_locale_is_not_utf8(dc2marc, tmp_path, name):
    (tmp_path / name).write_text(text_in("mrk", RUSSIAN), "utf-8")
    locale = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0", "PYTHONIOENCODING": ""}
    dc2marc("recode", f"--output={name}.xml", "--", name, env=locale)
    assert RUSSIAN in dc2marc("show", "--", f"{name}.xml", env=locale).stdout.decode()
    assert b"008: the field is missing" in dc2marc("check", "--", name, env=locale).stdout


@pytest.mark.parametrize("command", ["recode", "export"])
def test_name_too_long_for_the_system_does_not_stop_the_batch(dc2marc, tmp_path, command):
    (tmp_path / "out.xml").touch()
    done = dc2marc(command, "x" * 300, "-", "-o", "out.xml", stdin=raw_title(b"Ebb"))
    assert (done.returncode, b"Ebb" in (tmp_path / "out.xml").read_bytes()) == (1, True)


@pytest.mark.skipif(os.name != "posix", reason="closes a stream between fork and exec")
def test_closed_streams(dc2marc):
    data = raw_title(b"Ebb")
    assert dc2marc("recode", "-", stdin=data, preexec_fn=lambda: os.close(2)).stdout == data
    assert "holds no records" in dc2marc("show", "-", preexec_fn=lambda: os.close(0)).stderr
