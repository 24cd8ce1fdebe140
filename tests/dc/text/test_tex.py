import pytest

from dc2marc.dc.text.tex import without_tex
from tests.support.files import oai, oai_record, only
from tests.support.pages import rda, values


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (r"Li\'enard, G{\"o}del, Ho\v{r}ava, Mart\'{\i}n", "Liénard, Gödel, Hořava, Martín"),
        (r"Fran\c cois, Bj{\o}rn, Wei\ss", "François, Bjørn, Weiß"),
        (r"\emph{Fucus} and {\it Ulva} at 5\%", "Fucus and Ulva at 5%"),
        (r"CO$_2$, $\Gamma$-rays, \beta-decay, \(10^{-6}\)", "CO₂, Γ-rays, β-decay, 10⁻⁶"),
    ],
)
def test_tex_becomes_unicode(text, expected):
    assert without_tex(text) == expected


@pytest.mark.parametrize(
    "text",
    [
        "between $5 and $10, or US$5-US$10",
        r"$\frac{\alpha}{2}$ and $K_n$",
        r"C:\users\data",
        r"Ann\'s \"old\" weir",
    ],
)
def test_other_text_is_left_whole(text):
    assert without_tex(text) == text


@pytest.mark.parametrize(
    "summary",
    [
        "Eels were counted. ^",
        "Normal 0 21 false false false PT-BR X-NONE X-NONE /* Style Definitions */ "
        'table.MsoNormalTable {mso-style-name:"Table"; font-size:10.0pt;} Eels were counted.',
    ],
)
def test_leftovers_of_other_programs_are_removed(summary):
    elements = rf"<dc:title>Li\'enard</dc:title><dc:description>{summary}</dc:description>"
    result = only(oai(oai_record("oai:example.org:1", elements)))
    assert (values(result, "245"), values(result, "520")) == (["Liénard."], ["Eels were counted."])


def test_ordinary_page_is_not_read_as_tex():
    assert values(rda(("DC.title", r"Typing \alpha in TeX")), "245") == [r"Typing \alpha in TeX."]
