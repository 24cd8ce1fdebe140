import pytest

from dc2marc.encoding import codec_for, evident_codec, wide_codec

WIDE = ["utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"]


@pytest.mark.parametrize("codec", WIDE)
@pytest.mark.parametrize("text", ["\ufeff港", "<a", "title,creator\n一つの港,Ann Roe\n"])
def test_a_mark_or_zero_bytes_give_a_wide_encoding_away(codec, text):
    assert evident_codec(text.encode(codec)) == wide_codec(text.encode(codec)) == codec


def test_the_mark_of_utf8_is_evident_but_not_wide():
    head = "title".encode("utf-8-sig")
    assert (evident_codec(head), wide_codec(head)) == ("utf-8", "")


@pytest.mark.parametrize("head", [b"", b"a\0", bytes(64), b"<html>\0<head>", b"\0\0\1\0\1\0 \0"])
def test_stray_zero_bytes_give_nothing_away(head):
    assert evident_codec(head) == ""


@pytest.mark.parametrize(
    ("label", "codec"),
    [
        (" Latin1", "cp1252"),
        ("gb2312", "gb18030"),
        ("x-sjis", "cp932"),
        ("ks_c_5601-1987", "cp949"),
        ("cp850", "cp850"),
        *((label, "") for label in ("", "klingon", "hex", "utf-7", "unicode_escape", "\udc80")),
    ],
)
def test_a_label_means_what_browsers_take_it_for(label, codec):
    assert codec_for(label) == codec
