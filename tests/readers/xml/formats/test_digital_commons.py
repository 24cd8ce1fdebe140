import pytest

from tests.support.files import DC, oai, oai_record, only, results, said, titles
from tests.support.pages import fields, fixed, values

AUTHOR = (
    "<author><email>isolde@example.org</email><institution>University of Skerry</institution>"
    "<lname>Marwick Roe</lname><fname>Isolde</fname><mname>B.</mname></author>"
)


def document(elements="", path="etd/7", author=AUTHOR, **custom):
    listed = "".join(f'<field name="{n}"><value>{v}</value></field>' for n, v in custom.items())
    return (
        "<document><title>Tides</title><publication-date>2007-03-14T00:00:00-07:00"
        f"</publication-date><authors>{author}</authors>{elements}"
        f"<coverpage-url>https://example.org/{path}</coverpage-url><type>article</type>"
        "<submission-date>2011-11-16T10:00:19-08:00</submission-date>"
        f"<publication-title>Weir Studies</publication-title><fields>{listed}</fields></document>"
    )


def export(*documents):
    return f"<documents>{''.join(documents)}</documents>"


@pytest.mark.parametrize("over_oai", [False, True])
def test_a_thesis(over_oai):
    text = export(
        document(
            "<fulltext-url>https://example.org/cgi/viewcontent.cgi?a=1&amp;amp;b=2</fulltext-url>",
            degree_name="Master of Arts",
            advisor1="&lt;p&gt;Committee Chair - Magnus Flett&lt;/p&gt; "
            "&lt;p&gt;Committee Member - Ben Poe&lt;/p&gt;",
            embargo_date="2099-01-02T00:00:00-08:00",
        )
    )
    wrapped = oai_record("oai:example.org:1", metadata=f"<document-export>{text}</document-export>")
    result = only(oai(wrapped) if over_oai else text)
    assert fields(result, "042", "100", "502", "700", "773") == [
        "100 1_ $a Marwick Roe, Isolde B., $e author. $4 aut",
        "502 __ $b Master of Arts $c University of Skerry $d 2007.",
        "700 1_ $a Flett, Magnus, $e degree supervisor. $4 dgs",
        "700 1_ $a Poe, Ben, $e degree committee member. $4 dgc",
    ]
    assert values(result, "506", "g") == ["20990102"]
    assert values(result, "856", "u") == [
        "https://example.org/etd/7",
        "https://example.org/cgi/viewcontent.cgi?a=1&b=2",
    ]
    assert "isolde@" not in "".join(fields(result, ""))


def test_an_article_in_one_of_the_repositorys_journals():
    result = only(export(document("<fpage>5</fpage><lpage>9</lpage>", "weirs/vol3/iss2/1")))
    assert fields(result, "502", "773") == [
        "773 0_ $t Weir Studies $g Vol. 3, no. 2 (2007), p. 5-9"
    ]


def test_an_article_that_was_published_elsewhere():
    result = only(export(document("<fpage>5</fpage>", "staff/1", source_publication="Eel News")))
    assert values(result, "773", "t") == ["Eel News"]


def test_a_corporate_author():
    result = only(export(document(author="<author><name>Orm Weirs</name></author>")))
    assert values(result, "110") == ["Orm Weirs,"]


def test_a_withdrawn_item_gets_no_record():
    text = export(document("<withdrawn>2011-06-02</withdrawn>"), document())
    assert titles(results(text)) == ["the repository has withdrawn this item", "Tides"]


def test_another_document_is_still_dublin_core():
    text = export(f"<document {DC}><dc:title>Tides</dc:title></document>")
    assert values(only(text), "042") == ["dc"]


def test_qualified_dublin_core():
    elements = (
        "<dc:title>Tides</dc:title><dc:date.created>2021-05-01T07:00:00Z</dc:date.created>"
        "<dc:date.available>2099-01-02T08:00:00Z</dc:date.available>"
        "<dc:thesis.degree.name>Master of Arts</dc:thesis.degree.name>"
    )
    result = only(oai(oai_record("oai:example.org:1", elements)))
    assert values(result, "502", "b") == ["Master of Arts"]
    assert (values(result, "264", "c"), fixed(result, 24, 24)) == (["2021."], "m")
    assert values(result, "506", "g") == ["20990102"]


def test_another_systems_dotted_date_keeps_its_meaning():
    assert said(f"<dc {DC}><dc:date.created>1901</dc:date.created></dc>") == [
        [("date.created", "1901")]
    ]
