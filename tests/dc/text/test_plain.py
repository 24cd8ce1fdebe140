import pytest

from dc2marc.dc.text.plain import plain_text


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (" One\r\n\ttwo\xa0three ", "One two three"),
        ("a\x1fb\x1ec\x00d\x1b\u202e\ufeff", "a b cd"),
        ("\x1b[1;31mRed\x1b[m tide", "Red tide"),
        ("Cafe\u0301", "Café"),
        ("Roe&amp;#039;s&nbsp;tides &amp; more", "Roe's tides & more"),
        ("<p>One.</p><p>Two<br>three <a href='x'>four</a></p>", "One. Two three four"),
        ("<jats:p>On <jats:italic>Fucus</jats:italic>.</jats:p>", "On Fucus."),
        ("CO<sub>2</sub> at 10<sup>-6</sup>", "CO₂ at 10⁻⁶"),
        ("One<!--[if gte mso 9]><xml><w:View>Normal</w:View></xml><![endif]-->two", "One two"),
        ("One <!--[if gte mso 9]><xml><w:View>Nor", "One"),
        ('One<iframe src="x" allowfullscreen>No frames</iframe>two', "One two"),
        ('<p style="font-family: &quot;Times&quot;;">One</p>', "One"),
        ('One <a href="http://example.o', "One"),
        ("<style>p > a {color: red}</style>One", "One"),
        ("On <i>Fucus and", "On Fucus and"),
        ("<p>a<b and c>d, 10<sup><i>6</i></sup> &amp; <meta></p>", "a<b and c>d, 10⁶ & <meta>"),
        (
            "<mml:math><mml:msup><mml:mi>x</mml:mi><mml:mn>2</mml:mn></mml:msup>"
            "<mml:annotation>x^2</mml:annotation></mml:math>",
            "x²",
        ),
        ("CafÃ© and Roeâ€™s", "Café and Roe’s"),
    ],
)
def test_text_is_cleaned(text, expected):
    assert plain_text(text) == expected


@pytest.mark.parametrize(
    "text",
    [
        "p < 0.05 and n > 3",
        "a<b and c>d",
        "The <meta> element",
        "The <i> element",
        "when T<Tc and x=1 > 0",
        "Ann <ann@example.org> at <http://example.org/a>",
        "x<y",
        "می\u200cخواهم",
        "http://example.org/?a=1&copy=2",
        "SÃO PAULO",
        "R&D; more",
    ],
)
def test_text_is_left_whole(text):
    assert plain_text(text) == text
