"""The manual's table of limits says what the code does."""

import re

from dc2marc.collection.file import WAIT_SECONDS
from dc2marc.collection.harvest.log import MAX_PROBLEMS
from dc2marc.collection.records import common_values, merge, search
from dc2marc.collection.settings import MAX_HARVEST_HOURS
from dc2marc.crosswalk.load import yaml_nodes, yaml_parser
from dc2marc.dc import description
from dc2marc.enrich.authorities import decision, linker, persons
from dc2marc.enrich.authorities.formats import marc, ntriples, table
from dc2marc.enrich.doi.step import MAX_DOIS
from dc2marc.marc import iso2709
from dc2marc.marc.read import parsed
from dc2marc.pipeline.catalogue import check, queries
from dc2marc.readers import limits
from dc2marc.readers.html import element_names, refresh
from dc2marc.readers.html.scan import MAX_DEPTH as MAX_HTML_DEPTH
from dc2marc.readers.tables import rows, workbook, workbook_limits
from dc2marc.readers.xml import rdf, tokens, tree
from dc2marc.sources import sru
from dc2marc.sources.doi import cache, pacing, service
from dc2marc.sources.harvest import oai, oai_client, sitemaps
from dc2marc.sources.http import client, download, robots
from dc2marc.web.collections.directory import MAX_NAME_LENGTH
from dc2marc.web.limits import KIB, MIB, Limits
from tests.support.pages import ROOT

SERVICE = Limits()
# By the first words of each row.
IN_THE_CODE = {
    "Size, also": [limits.MAX_PAGE_BYTES],
    "Depth of elements": [MAX_HTML_DEPTH],
    "Names in": [element_names.MAX_NAMES],
    "Depth of JSON-LD": [1_000],  # Python's default recursion limit
    "META and": [description.MAX_STATEMENTS],
    "One value": [description.MAX_VALUE_CHARACTERS],
    "All values": [description.MAX_CHARACTERS],
    "Silence from": [client.TIMEOUT],
    "Total time": [client.DEADLINE],
    "Redirects": [client.MAX_REDIRECTS],
    "Retries after": [len(client.PAUSES), *client.PAUSES],
    "`Retry-After`": [client.MAX_RETRY_AFTER],
    "`Crawl-delay`": [robots.MAX_CRAWL_DELAY],
    "Size of a sitemap": [sitemaps.MAX_SITEMAP_BYTES],
    "Nesting of": [sitemaps.MAX_NESTING],
    "Hits of": [sru.MAX_HITS],
    "Identifiers of": [queries.MAX_IDENTIFIERS],
    "Retry of": [len(sru.PAUSES), *sru.PAUSES],
    "Records without": [check.MAX_FAILURES, check.REST_SECONDS],
    "Size of a downloaded": [download.MAX_DOWNLOAD_BYTES],
    "Citations that": [marc.MAX_CITATIONS, marc.MAX_CITATION_CHARACTERS],
    "Namesakes": [persons.MAX_NAMESAKES, persons.MAX_COAUTHORS],
    "Length of a value": [linker.MAX_HEADING_CHARACTERS],
    "Candidates for": [decision.MAX_CANDIDATES_OF_VALUE, linker.MAX_CANDIDATES],
    "Records of the index": [decision.MAX_AUTHORITIES_OF_KEY],
    "Lines of one": [ntriples.MAX_TRIPLES_IN_RECORD],
    "Lines that a row": [table.MAX_LINES_IN_ROW],
    "DOIs of": [MAX_DOIS],
    "Retries at": [len(service.PAUSES), *service.PAUSES],
    "Failures of": [pacing.MAX_FAILURES],
    "Days for": [cache.LIFETIME_DAYS, cache.UNKNOWN_LIFETIME_HOURS],
    "Wait for another": [WAIT_SECONDS],
    "Messages that": [MAX_PROBLEMS],
    "Words of": [search.MAX_SEARCH_WORDS],
    "Length of a common": [common_values.MAX_VALUE_LENGTH],
    "Pairs of": [merge.MAX_COMPARISONS],
    "Hours between": [MAX_HARVEST_HOURS],
    "Retries of": [len(oai_client.PAUSES), *oai_client.PAUSES],
    "One wait": [oai_client.MAX_WAIT],
    "Silence, and": [oai_client.TIMEOUT, oai_client.DEADLINE],
    "Size of a response": [oai_client.MAX_RESPONSE_BYTES],
    "Sets that": [oai_client.MAX_SETS],
    "Wait of a META": [refresh.MAX_REFRESH_SECONDS],
    "Empty pages": [oai.MAX_EMPTY_PAGES],
    "Runs in a row": [oai.MAX_SHORT_RUNS],
    "Age of a resumed": [oai.SAFE_RESUMPTION.total_seconds()],
    "One record or line": [limits.MAX_RECORD_CHARACTERS],
    "Depth of XML |": [tree.MAX_DEPTH],
    "Tags and texts": [tree.MAX_TOKENS],
    "Attributes of": [tokens.MAX_ATTRIBUTES],
    "An entity": [tokens.MAX_ENTITY_CHARACTERS],
    "RDF nodes": [rdf.MAX_RDF_NODES],
    "Columns of": [rows.MAX_COLUMNS],
    "Rows of": [workbook.MAX_ROWS],
    "Unpacked size": [workbook_limits.MAX_UNPACKED_BYTES],
    "Texts of": [workbook_limits.MAX_SHARED_TEXT_BYTES],
    "Parts in": [workbook_limits.MAX_MEMBERS],
    "One record |": [parsed.MAX_BYTES_HELD],
    "Depth of XML or JSON": [parsed.MAX_DEPTH],
    "A field": [iso2709.MAX_FIELD_BYTES],
    "A record": [iso2709.MAX_RECORD_BYTES],
    "Size of its file": [yaml_nodes.MAX_BYTES],
    "Depth of YAML": [yaml_parser.MAX_DEPTH],
    "Values, with": [yaml_parser.MAX_NODES],
    "A request's body": [SERVICE.body_bytes],
    "A request's headers": [SERVICE.header_bytes],
    "An edited": [SERVICE.draft_bytes],
    "Records in": [SERVICE.records],
    "Findings in": [SERVICE.findings],
    "A conversion": [SERVICE.seconds],
    "A preview": [SERVICE.preview_seconds],
    "A worker's": [SERVICE.worker_bytes],
    "An answer": [SERVICE.answer_bytes],
    "Fetches, and": [SERVICE.fetchers, SERVICE.draft_workers],
    "Requests that wait": [SERVICE.waiting],
    "Connections": [SERVICE.connections, SERVICE.idle_seconds],
    "Fetched pages": [SERVICE.kept_bytes, SERVICE.kept_seconds],
    "A session": [SERVICE.session_seconds, SERVICE.session_idle_seconds],
    "Sessions at": [SERVICE.sessions],
    "Wrong passwords": [
        SERVICE.wrong_passwords_per_client,
        SERVICE.wrong_passwords,
        SERVICE.wrong_password_seconds,
    ],
    "The form that": [SERVICE.sign_in_bytes],
    "Looking at a source": [SERVICE.probe_seconds],
    "Harvests at a time": [SERVICE.collection_workers],
    "The memory of a harvest": [SERVICE.collection_worker_bytes, SERVICE.stuck_seconds],
    "Taking the corrections": [SERVICE.correcting_seconds],
    "Downloads that are": [SERVICE.prepared_files],
    "The name of a new": [MAX_NAME_LENGTH],
    "One response of a feed": [SERVICE.feed_records, SERVICE.feed_bytes],
    "A feed's wait": [SERVICE.feed_wait_seconds],
}
UNITS = {"": 1, "KiB": KIB, "MiB": MIB, "minutes": 60, "hours": 3600}


def stated(text, column):
    for line in re.findall(r"^\| .*", text, re.M)[1:]:
        limit, value = (cell.strip() for cell in line.split("|")[column : column + 2])
        (start,) = (start for start in IN_THE_CODE if f"{limit} |".startswith(start))
        numbers = re.findall(r"(\d+(?:[,.]\d+)*) ?(KiB|MiB|minutes|hours|)", value)
        yield start, [float(number.replace(",", "")) * UNITS[unit] for number, unit in numbers]


def test_stated_limits_are_those_of_the_code():
    general, service = (ROOT / "docs/limits.md").read_text("utf-8").split("## The service")
    assert dict([*stated(general, 2), *stated(service, 1)]) == IN_THE_CODE
