"""DIM, XOAI and METS, from the file to the record."""

import pytest

from dc2marc.readers.field_names import prefixed_term
from tests.support.files import DC, oai, oai_record, only, results, said, titles
from tests.support.pages import fields, unused

ORCID = "0000-0002-1825-0097"
OTHER_ORCID = "0000-0001-5109-3700"
THESIS = [
    ("dc.title", "Tides"),
    ("dc.contributor.author", "Roe, Ann"),
    ("dc.contributor.advisor", "Poe, Bo", OTHER_ORCID),
    ("dc.contributor.department", "Department of Weirs"),
    ("dc.identifier.orcid", ORCID),
    ("dc.date.issued", "2021"),
    ("dc.description.degree", "M.S."),
    ("thesis.degree.grantor", "University of Orm"),
    ("local.embargo.terms", "2099-01-01"),
    ("dc.description.provenance", "Sent in by ann@example.org"),
    ("dc.description.authorEmail", "ann@example.org"),
]


def dim(rows):
    def field(name, value, authority=""):
        schema, element, qualifier = [*name.split("."), ""][:3]
        return (
            f'<dim:field mdschema="{schema}" element="{element}" qualifier="{qualifier}" '
            f'authority="{authority}">{value}</dim:field>'
        )

    return f"<dim:dim>{''.join(field(*row) for row in rows)}</dim:dim>"


def element(path, inner):
    for name in reversed(path.split(".")):
        inner = f'<element name="{name}">{inner}</element>'
    return inner


def named(**values):
    return "".join(f'<field name="{name}">{value}</field>' for name, value in values.items())


def xoai(rows, more=""):
    def field(name, value, authority=""):
        return element(f"{name}.none", named(value=value, authority=authority))

    inner = "".join(field(*row) for row in rows)
    return f'<metadata xmlns="http://www.lyncode.com/xoai">{inner}{more}</metadata>'


def section(data, name="item", kind="OTHER"):
    return (
        f'<dmdSec ID="{name}"><mdWrap MDTYPE="{kind}"><xmlData>{data}</xmlData></mdWrap></dmdSec>'
    )


def mets(*parts):
    return f'<mets xmlns="http://www.loc.gov/METS/" {DC}>{"".join(parts)}</mets>'


def title_info(title):
    return f"<m:titleInfo><m:title>{title}</m:title></m:titleInfo>"


def file_group(use, media_type, *addresses):
    files = (f'<file MIMETYPE="{media_type}"><FLocat xlink:href="{a}"/></file>' for a in addresses)
    return f'<fileSec><fileGrp USE="{use}">{"".join(files)}</fileGrp></fileSec>'


def harvested(metadata):
    return only(oai(oai_record("oai:example.org:1", metadata=metadata)))


def test_thesis_is_the_same_from_every_format():
    result = harvested(dim(THESIS))
    assert harvested(xoai(THESIS)).record == result.record
    assert harvested(mets(section(dim(THESIS)))).record == result.record
    assert fields(result, "100", "502", "506", "700") == [
        f"100 1_ $a Roe, Ann, $e author. $4 aut $1 https://orcid.org/{ORCID}",
        "502 __ $b M.S. $c University of Orm $d 2021.",
        "506 1_ $a Embargoed until 2099-01-01. $g 20990101",
        f"700 1_ $a Poe, Bo, $e degree supervisor. $4 dgs $1 https://orcid.org/{OTHER_ORCID}",
    ]
    assert ("thesis.department", "Department of Weirs") in said(dim(THESIS))[0]
    assert "ann@" not in str(fields(result, ""))


def test_orcid_id_of_one_of_two_authors_is_given_to_neither():
    result = only(dim([*THESIS, ("dc.contributor.author", "Loe, Cy")]))
    assert ORCID not in str(fields(result, ""))
    assert ORCID in unused(result)


@pytest.mark.parametrize(
    "value", [f"Roe, Ann|||{ORCID}", f"Roe, Ann::will be generated::ORCID::{ORCID}::600"]
)
def test_orcid_id_after_a_name(value):
    assert fields(only(dim([THESIS[0], ("dc.creator", value)])), "100") == [
        f"100 1_ $a Roe, Ann, $e author. $4 aut $1 https://orcid.org/{ORCID}"
    ]


def test_xoai_that_spells_out_openaire():
    issued = element("dates.date.Issued", named(value="2008"))
    title = element("titles.title", named(lang="eng", value="Tides"))
    handle = named(identifierType="Handle", value="http://hdl.handle.net/10400/7")
    result = only(xoai([], element("datacite", title + issued + element("identifier", handle))))
    assert fields(result, "024", "245") == ["024 7_ $a 10400/7 $2 hdl", "245 00 $a Tides."]
    assert fields(result, "264")[0].endswith("$c 2008.")


def test_xoai_links_to_the_original_files_only():
    def bundle(name, address):
        file = element("bitstreams.bitstream", named(url=address, format="application/pdf"))
        return element("bundle", named(name=name) + file)

    bundles = (
        bundle("ORIGINAL", "https://example.org/my tides.pdf")
        + bundle("ORIGINAL", "http://localhost:8080/tides.pdf")
        + bundle("LICENSE", "https://example.org/licence.pdf")
    )
    more = element("bundles", bundles) + element("repository", named(mail="staff@example.org"))
    result = only(xoai(THESIS[:1], more))
    assert fields(result, "856") == ["856 40 $3 Full text $u https://example.org/my%20tides.pdf"]
    assert "staff@" not in str(fields(result, ""))


@pytest.mark.parametrize(
    "data",
    [
        f"<m:mods>{title_info('Tides')}</m:mods>",
        title_info("Tides"),
        "<dc:title>Tides</dc:title>",
        "<record><dc:title>Tides</dc:title></record>",
        dim(THESIS[:1]),
    ],
)
def test_mets_gives_the_items_own_description_and_not_a_chapters(data):
    chapter = section(f"<m:mods>{title_info('Neaps')}</m:mods>", "chapter")
    for structure in (
        '<div DMDID="item"><div DMDID="chapter"/></div>',
        '<div TYPE="periodical"><div DMDID="item"><div DMDID="chapter"/></div></div>',
        '<div><div DMDID="chapter"/><div/></div>',
    ):
        result = only(mets(chapter, section(data), f"<structMap>{structure}</structMap>"))
        assert titles([result]) == ["Tides"]
        assert unused(result) == ["Neaps"]


def test_mets_prefers_dspaces_own_fields():
    structure = '<structMap><div DMDID="a b"/></structMap>'
    text = mets(section(title_info("Poorer"), "a"), section(dim(THESIS[:1]), "b"), structure)
    assert titles(results(text)) == ["Tides"]


def test_mets_links_to_documents_and_not_to_every_page():
    pages = [f"https://example.org/{number}.jpg" for number in range(6)]
    item = section(title_info("Tides"))
    assert fields(only(mets(item, file_group("ORIGINAL", "image/jpeg", *pages))), "856") == []
    files = file_group("ORIGINAL", "application/pdf", "https://example.org/a.pdf", "b.pdf")
    result = only(mets(item, files, file_group("TEXT", "text/html", "https://example.org/a.htm")))
    assert fields(result, "856") == ["856 40 $3 Full text $u https://example.org/a.pdf"]
    assert unused(result) == ["b.pdf"]


@pytest.mark.parametrize(
    ("parts", "cause"),
    [
        (section("<ead/>", kind="EAD"), "METS that wraps EAD"),
        ('<dmdSec ID="item"><mdRef xlink:href="a.xml"/></dmdSec>', "METS whose descriptive"),
        ("<fileSec/>", "METS with no descriptive metadata"),
    ],
)
def test_mets_that_we_cannot_read_is_refused_by_name(parts, cause):
    assert only(mets(parts)).error.startswith(cause)
    assert harvested(mets(parts)).error.startswith(cause)


def test_field_name_with_a_long_run_of_blanks_is_read():
    assert prefixed_term(f"dc{' ' * 200_000}x.title") is None
    assert prefixed_term("dc . title").element == "title"
