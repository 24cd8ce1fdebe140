"""Crossref, DataCite and doi.org on a loopback server, with invented replies in their shapes."""

import json

from dc2marc import Converter
from tests.support.pages import meta, page
from tests.support.server import respond

DOI = "10.5555/tides.7"
DATA_DOI = "10.5072/gauges"
TITLE = "Tides of the Skerry estuary"
ORCID = "https://orcid.org/0000-0002-1825-0097"
CC_BY = "https://creativecommons.org/licenses/by/4.0/"
ABSTRACT = "The tides of the estuary were measured at nine gauges during one whole winter."
ARTICLE = {
    "DOI": DOI,
    "type": "journal-article",
    "title": [TITLE],
    "author": [
        {"given": "Ann", "family": "Tor Vane", "sequence": "first", "ORCID": ORCID},
        {"given": "Bo", "family": "Orm", "sequence": "additional"},
    ],
    "container-title": ["Journal of Weirs"],
    "volume": "4",
    "issue": "2",
    "page": "5-9",
    "issn-type": [{"value": "0000-006X", "type": "electronic"}],
    "publisher": "Skerry Press",
    "issued": {"date-parts": [[2011, 6]]},
    "language": "en",
    "abstract": f"<jats:title>Abstract</jats:title><jats:p>{ABSTRACT}</jats:p>",
    "license": [{"URL": CC_BY, "content-version": "vor", "start": {"date-parts": [[2011, 6, 1]]}}],
}
DATASET = {
    "doi": DATA_DOI,
    "titles": [{"title": "Gauge readings from Skerry", "lang": "en"}],
    "creators": [
        {
            "name": "Roe, Ann",
            "nameType": "Personal",
            "givenName": "Ann",
            "familyName": "Roe",
            "affiliation": ["Skerry University"],
            "nameIdentifiers": [{"nameIdentifier": ORCID, "nameIdentifierScheme": "ORCID"}],
        },
        {"name": "Weir Watch", "nameType": "Organizational", "nameIdentifiers": []},
    ],
    "publisher": "Skerry Data",
    "publicationYear": 2019,
    "types": {"resourceTypeGeneral": "Dataset", "bibtex": "misc"},
    "subjects": [{"subject": "tide gauges"}],
    "descriptions": [{"description": ABSTRACT, "descriptionType": "Abstract"}],
    "rightsList": [{"rights": "Attribution", "rightsUri": CC_BY}],
    "container": {},
    "language": None,
}
SKELETON = meta("DC.title", TITLE), meta("DC.identifier", f"doi:{DOI}")
_NO_LIMIT = {"X_Rate_Limit_Limit": 10_000, "X_Rate_Limit_Interval": "1s"}


def as_json(content, status=200, **headers):
    headers = {"Content_Type": "application/json", **_NO_LIMIT, **headers}
    return respond(json.dumps(content), status, **headers)


def work(changes=None, **headers):
    """Return Crossref's answer for the article, with some of its keys changed."""
    message = ARTICLE | (changes or {})
    return as_json({"status": "ok", "message-type": "work", "message": message}, **headers)


class Services:
    """The three services. They know the article and the data set until a test changes that."""

    def __init__(self, server, monkeypatch, cache_directory):
        self.server = server
        for name in ("CROSSREF", "DATACITE", "DOI"):
            monkeypatch.setenv(f"DC2MARC_{name}_URL", server.url)
        monkeypatch.setenv("DC2MARC_CACHE_DIR", str(cache_directory))
        monkeypatch.setattr("dc2marc.sources.doi.service.PAUSES", (0, 0))
        self.cache_directory = cache_directory
        server.at("/ra/10.5555", as_json([{"DOI": "10.5555", "RA": "Crossref"}]))
        server.at("/ra/10.5072", as_json([{"DOI": "10.5072", "RA": "DataCite"}]))
        self.crossref(work())
        self.datacite()

    def crossref(self, *answers, doi=DOI):
        self.server.at(f"/works/{doi}", *answers)

    def datacite(self, **changes):
        self.server.at(f"/dois/{DATA_DOI}", as_json({"data": {"attributes": DATASET | changes}}))

    def asked(self, start="/works/"):
        return [request for request in self.server.requests if request.path.startswith(start)]


def filled(*elements, **options):
    return Converter("rda", doi=True, **options).convert_html(page(*elements))


def from_doi(source=DOI, **options):
    (result,) = Converter("rda", doi=True).convert(source, **options)
    return result
