"""The rules of OAI-PMH 2.0 for a response: those of its schema, and those of its text."""

import re

from lxml import etree

OAI = "http://www.openarchives.org/OAI/2.0/"
MARC = "http://www.loc.gov/MARC21/slim"
OAI_DC = "http://www.openarchives.org/OAI/2.0/oai_dc/"
DC = "http://purl.org/dc/elements/1.1/"
XSI = "http://www.w3.org/2001/XMLSchema-instance"

_TIME = r"\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ"
_URL = r"https?://[!-~]+"
_ERRORS = (
    "badArgument|badResumptionToken|badVerb|cannotDisseminateFormat|idDoesNotExist"
    "|noMetadataFormats|noRecordsMatch|noSetHierarchy"
)
_DC_ELEMENTS = (
    "title|creator|subject|description|publisher|contributor|date|type|format|identifier|source"
    "|language|relation|coverage|rights"
)
# The names of each element's children, each followed by a space.
_CHILDREN = {
    (OAI, "OAI-PMH"): (
        "responseDate request ((error )+|(Identify|GetRecord|List(MetadataFormats|Identifiers"
        "|Records)) )"
    ),
    (OAI, "Identify"): (
        "repositoryName baseURL protocolVersion (adminEmail )+earliestDatestamp deletedRecord "
        "granularity "
    ),
    (OAI, "ListMetadataFormats"): "(metadataFormat )+",
    (OAI, "metadataFormat"): "metadataPrefix schema metadataNamespace ",
    (OAI, "GetRecord"): "record ",
    (OAI, "ListRecords"): "(record )+(resumptionToken )?",
    (OAI, "ListIdentifiers"): "(header )+(resumptionToken )?",
    (OAI, "record"): "header (metadata )?",
    (OAI, "header"): "identifier datestamp ",
    (OAI, "metadata"): "(record|dc) ",
    (MARC, "record"): "leader (controlfield )*(datafield )*",
    (MARC, "datafield"): "(subfield )+",
    (OAI_DC, "dc"): f"(({_DC_ELEMENTS}) )*",
}
_TEXTS = {
    (OAI, "responseDate"): _TIME,
    (OAI, "datestamp"): _TIME,
    (OAI, "earliestDatestamp"): _TIME,
    (OAI, "request"): _URL,
    (OAI, "baseURL"): _URL,
    (OAI, "schema"): _URL,
    (OAI, "adminEmail"): r"\S+@(\S+\.)+\S+",
    (OAI, "identifier"): r"[a-z]+:[!-~]+",
    (OAI, "metadataPrefix"): r"[\w.!~*'()-]+",
    (MARC, "leader"): "[0-9 ]{5}[nc][a-z].{3}22[0-9 ]{5}.{3}450[0 ]",
}
_ATTRIBUTES = {
    (OAI, "error"): {"code": _ERRORS},
    (OAI, "header"): {"status": "deleted"},
    (OAI, "resumptionToken"): {"completeListSize": "[1-9][0-9]*", "cursor": "[0-9]+"},
}


def checked(response, arguments):
    """Assert that the response to these arguments keeps the rules. Return its root element."""
    assert response.status_code == 200, response.text
    assert response.headers["Content-Type"] == "text/xml; charset=utf-8"
    assert response.content.startswith(b'<?xml version="1.0" encoding="UTF-8"?>')
    root = etree.fromstring(response.content)
    assert root.tag == f"{{{OAI}}}OAI-PMH"
    for element in root.iter(etree.Element):
        _check_element(element)
    _, request, body, *_ = root
    is_refused = body.get("code") in ("badVerb", "badArgument")
    assert dict(request.attrib) == ({} if is_refused else dict(arguments))
    assert etree.QName(body).localname in ("error", request.get("verb"))
    for record in root.iter(f"{{{OAI}}}record"):
        assert (record[0].get("status") == "deleted") == (len(record) == 1)
    # Each record declares its own namespaces, so that it can be cut out of the response.
    for metadata in re.findall(rb"<metadata>(.*?)</metadata>", response.content, re.S):
        _check_schema_location(etree.fromstring(metadata))
    _check_schema_location(root)
    return root


def _check_element(element):
    name = etree.QName(element)
    key = name.namespace, name.localname
    assert name.namespace in (OAI, MARC, OAI_DC, DC)
    children = (etree.QName(child).localname for child in element.iterchildren(etree.Element))
    assert re.fullmatch(_CHILDREN.get(key, ""), "".join(f"{child} " for child in children)), key
    assert re.fullmatch(_TEXTS.get(key, "(?s).*"), element.text or ""), (key, element.text)
    if key in _ATTRIBUTES:
        assert all(re.fullmatch(_ATTRIBUTES[key][n], value) for n, value in element.items())


def _check_schema_location(element):
    namespace, schema = element.get(f"{{{XSI}}}schemaLocation").split()
    assert namespace == etree.QName(element).namespace
    assert schema.endswith(".xsd")
