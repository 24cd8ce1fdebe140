"""A minimal record in each metadata format, by its OAI-PMH prefix. Each is made from a title."""

from tests.support.files import DC

SLIM = 'xmlns="http://www.loc.gov/MARC21/slim"'


def marc(title, controls='<controlfield tag="001">1</controlfield>', status="n", tag="245"):
    return (
        f"<record {SLIM}><leader>00000{status}am a2200000 i 4500</leader>{controls}"
        f'<datafield tag="{tag}" ind1="0" ind2="0"><subfield code="a">{title}.</subfield>'
        "</datafield></record>"
    )


_MODS = '<mods xmlns="http://www.loc.gov/mods/v3"><titleInfo><title>{}</title></titleInfo></mods>'
_TEMPLATES = {
    "mods": _MODS,
    "mets": (
        '<mets xmlns="http://www.loc.gov/METS/"><dmdSec ID="d"><mdWrap MDTYPE="MODS">'
        f"<xmlData>{_MODS}</xmlData></mdWrap></dmdSec></mets>"
    ),
    "dim": (
        '<dim xmlns="http://www.dspace.org/xmlns/dspace/dim">'
        '<field mdschema="dc" element="title">{}</field></dim>'
    ),
    "xoai": (
        '<metadata xmlns="http://www.lyncode.com/xoai"><element name="dc"><element name="title">'
        '<element name="none"><field name="value">{}</field></element></element></element>'
        "</metadata>"
    ),
    "oai_datacite": (
        '<resource xmlns="http://datacite.org/schema/kernel-4"><titles><title>{}</title></titles>'
        "</resource>"
    ),
    "oai_openaire": (
        '<resource xmlns="http://namespace.openaire.eu/schema/oaire/" '
        'xmlns:d="http://datacite.org/schema/kernel-4"><d:titles><d:title>{}</d:title></d:titles>'
        "</resource>"
    ),
    "etdms": (
        '<thesis xmlns="http://www.ndltd.org/standards/metadata/etdms/1.0/"><title>{}</title>'
        "</thesis>"
    ),
    "uketd_dc": (
        f'<uketddc xmlns="http://naca.central.cranfield.ac.uk/ethos-oai/2.0/" {DC}>'
        "<dc:title>{}</dc:title></uketddc>"
    ),
    "document-export": (
        '<documents xmlns=""><document><articleid>7</articleid><title>{}</title></document>'
        "</documents>"
    ),
}
# These are also read from a file that is no OAI-PMH response.
DESCRIPTIVE = {prefix: template.format for prefix, template in _TEMPLATES.items()}
FORMATS = DESCRIPTIVE | {
    "marc21": marc,
    "oai_marc": (
        '<oai_marc xmlns="http://www.openarchives.org/OAI/1.1/oai_marc" status="n" type="a" '
        'level="m"><varfield id="245" i1="0" i2="0"><subfield label="a">{}</subfield></varfield>'
        "</oai_marc>"
    ).format,
}
