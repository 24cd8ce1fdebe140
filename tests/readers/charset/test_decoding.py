import codecs

import pytest

from dc2marc import Converter, Dc2marcError
from tests.support.pages import page, values

FRENCH = "Marées d’été, œuvre à 5 €"
RUSSIAN = "Приливы и отливы в северной гавани"
POLISH = "Przypływy i odpływy w gdańskim porcie są małe"
CZECH = "Příliv a odliv při příjezdu do přístavu"
JAPANESE = "港の潮汐と波の観測記録"


def declared(label):
    return f'<meta http-equiv="Content-Type" content="text/html; charset={label}">'


def read(data, **options):
    result = Converter(**options).convert_html(data)
    return values(result, "245")[0].removesuffix("."), result.warnings


@pytest.mark.parametrize(
    ("title", "actual", "label"),
    [
        (FRENCH, "utf-8", "utf-8"),
        (FRENCH, "utf-8", "iso-8859-1"),
        (RUSSIAN, "utf-8", "windows-1251"),
        (FRENCH, "utf-8", "utf-16"),
        (FRENCH, "cp1252", "ISO-8859-1"),
        (FRENCH, "cp1252", "us-ascii"),
        (RUSSIAN, "koi8-r", "koi8-r"),
        (POLISH, "iso8859-2", "latin2"),
        (JAPANESE + "①", "cp932", "Shift_JIS"),
        (JAPANESE, "iso2022_jp", "iso-2022-jp"),
        ("북쪽 항구의 조석", "iso2022_kr", "iso-2022-kr"),
        ("북쪽 항구의 조석", "cp949", "ks_c_5601-1987"),
        ("北方港口的潮汐觀測", "big5", "big5"),
        (RUSSIAN, "mac-cyrillic", "x-mac-cyrillic"),
        ("Þorpið við höfnina og sjávarföllin þar", "cp1252", "iso-8859-1"),
        ("Flow in m³h and cm³s", "cp1252", "iso-8859-1"),
        ("港口潮汐 喆", "gbk", "gb2312"),
        ("МиГ-29, ЛаГГ-3, КамАЗ", "cp1251", "windows-1251"),
        ("СПбГУ, КемГУ, кВт, дБ, кГц", "koi8-r", "koi8-r"),
        ("홍길동", "cp949", "euc-kr"),
        ("รายงาน", "cp874", "windows-874"),
        ("„Lernen mit Spaß“", "cp1252", "windows-1252"),
        ("Ștefan", "utf-8", "iso-8859-1"),
        ("Мы", "utf-8", "iso-8859-1"),
        ("β-carotene at 5 μm", "utf-8", "iso-8859-1"),
        ("The vowel ɒ", "utf-8", "utf-8"),
        ("The vowel ‘ɒ’ in Orkney’s speech", "utf-8", "iso-8859-1"),
        (FRENCH, "utf-16", "iso-8859-1"),
        (FRENCH, "utf-16-be", "utf-16"),
        (FRENCH, "utf-8-sig", "koi8-r"),
    ],
)
def test_declaration_after_the_text_is_weighed_against_the_bytes(title, actual, label):
    text = page(("DC.title", title), " " * 5000, declared(label))
    assert read(text.encode(actual)) == (title, ())


@pytest.mark.parametrize("declaration", ["", declared("utf-8"), declared("no-such-thing")])
@pytest.mark.parametrize(
    ("title", "actual"),
    [
        (FRENCH, "cp1252"),
        ("Müller", "cp1252"),
        ("Marées à Saint-Brévin, " * 3 + "marées", "cp1252"),
        ("Editors’ note", "cp1252"),
        ("Ação e reação do niño", "cp1252"),
        (RUSSIAN, "cp1251"),
        (RUSSIAN, "koi8-r"),
        (POLISH, "cp1250"),
        (CZECH, "cp1250"),
        (JAPANESE, "cp932"),
        (JAPANESE, "euc_jp"),
    ],
)
def test_missing_or_false_declaration_is_guessed_with_a_warning(title, actual, declaration):
    found, warnings = read(page(declaration, ("DC.title", title)).encode(actual))
    assert found == title
    assert "--encoding" in warnings[0]


@pytest.mark.parametrize(
    ("title", "actual", "label"),
    [
        (RUSSIAN, "cp1251", "iso-8859-1"),
        ("Приливы", "cp1251", "iso-8859-1"),
        (POLISH, "cp1250", "iso-8859-1"),
        (CZECH, "cp1250", "iso-8859-1"),
        (f"{RUSSIAN}, Белое море, Онежская губа", "koi8-r", "windows-1251"),
        (FRENCH, "cp1252", "windows-1251"),
    ],
)
def test_declared_code_page_that_garbles_the_words_is_overruled(title, actual, label):
    found, warnings = read(page(declared(label), ("DC.title", title)).encode(actual))
    assert found == title
    assert f"which it is not; read as {actual}" in warnings[0]


@pytest.mark.parametrize(
    ("title", "label"),
    [("SKERRY SPÓŁKA", "windows-1250"), ("JOSÉ’S TIDES", "windows-1252"), ("医学", "gbk")],
)
def test_code_page_that_is_utf8_by_chance(title, label):
    data = page(declared(label), ("DC.title", title)).encode(label)
    assert title not in data.decode()
    found, (warning,) = read(data)
    assert (found, "it may be utf-8" in warning) == (title, True)


@pytest.mark.parametrize(
    ("title", "actual", "label"),
    [
        (RUSSIAN.lower(), "koi8-r", "windows-1251"),
        (RUSSIAN.lower(), "cp1251", "koi8-r"),
        ("中国历史上的图书馆事业与文献编目研究", "gb18030", "big5"),
    ],
)
def test_declaration_that_gives_tidy_nonsense_is_doubted(title, actual, label):
    _, (warning,) = read(page(declared(label), ("DC.title", title)).encode(actual))
    assert f"it looks like {actual}" in warning


def test_guess_is_not_drowned_by_a_long_run_of_ascii():
    assert read(page("a " * 20_000 + RUSSIAN, ("DC.title", RUSSIAN)).encode("cp1251"))[0] == RUSSIAN


def test_declaration_in_a_comment_or_script_does_not_count():
    decoys = f"<!-- {declared('koi8-r')} --><script>'{declared('koi8-r')}'</script>"
    text = page(decoys, '<meta charset="windows-1251">', ("DC.title", RUSSIAN))
    assert read(text.encode("cp1251")) == (RUSSIAN, ())


def test_xml_declaration():
    text = '<?xml version="1.0" encoding="iso-8859-2"?>' + page(("DC.title", POLISH))
    assert read(text.encode("iso8859-2")) == (POLISH, ())


def test_utf8_with_a_stray_byte():
    data = page(("DC.title", "Marées d@été")).encode().replace(b"@", b"\x92")
    assert read(data)[0] == "Marées d’été"


def test_encoding_option_overrules_all():
    data = page(declared("windows-1252"), ("DC.title", "Kuć")).encode("cp1250")
    assert read(data, encoding="windows-1250") == ("Kuć", ())
    assert read(codecs.BOM_UTF8 + page(("DC.title", FRENCH)).encode(), encoding="utf8")[0] == FRENCH


@pytest.mark.parametrize("label", ["windows-125", "rot13", "hex"])
def test_unknown_encoding(label):
    with pytest.raises(Dc2marcError, match="unknown encoding"):
        Converter(encoding=label)
