"""A collection that follows a loopback repository, and a strict client of its feed."""

import time
from io import BytesIO
from typing import NamedTuple

from lxml import etree

from dc2marc.collection.feed import current_time
from dc2marc.collection.file import Collection, new_collection
from dc2marc.collection.harvest.fetching import harvest
from dc2marc.collection.records.editing import leave_out, save_correction
from dc2marc.collection.records.listing import record_details
from dc2marc.collection.settings import change_settings
from dc2marc.collection.sources import CollectionSource, add_source
from dc2marc.marc.brief import brief_record
from dc2marc.marc.read.reader import RecordReader
from dc2marc.marc.record import DataField, Subfield
from tests.support.repository import Repository
from tests.web.oai.rules import OAI, checked

TITLES = ("Tides", "Eels", "Kelp", "Terns", "Weirs")
AUTHORS = ("Marwick", "Isbister", "Flett", "Linklater", "Drever")


def details(number):
    """The other elements of a repository's record, which then needs no review."""
    return (
        f"<d:creator>{AUTHORS[number]}, Ann</d:creator><d:date>2020</d:date><d:type>Text</d:type>"
        f"<d:language>en</d:language><d:identifier>https://example.org/{number}</d:identifier>"
        f"<d:identifier>https://doi.org/10.5555/paper.{number}</d:identifier>"
    )


class Papers:
    """A collection of five records. Its methods know each by its place in TITLES."""

    def __init__(self, file, server, **settings):
        self.file = file
        self.repository = Repository(server)
        for number, title in enumerate(TITLES):
            self.repository.items[number] = title, "2020-01-01T00:00:00Z", details(number)
        with new_collection(file) as collection:
            change_settings(collection, **{"crosswalk": "rda"} | settings)
            add_source(collection, CollectionSource("repository", (self.repository.url,)))
        self.harvest()

    def harvest(self):
        with Collection(self.file) as collection:
            assert "failed" not in harvest(collection)

    def change_upstream(self, number, title, more=None):
        """Change a record in the repository, or delete it if the title is None, and harvest."""
        self.repository.change(number, title, details(number) if more is None else more)
        self.harvest()

    def correct(self, number, title, tag="245"):
        with Collection(self.file) as collection:
            found = record_details(collection, number + 1)
            new = DataField(tag, "10", (Subfield("a", title),))
            fields = tuple(new if field.tag == tag else field for field in found.record.fields)
            edited = found.record._replace(fields=fields)
            save_correction(collection, number + 1, edited, found.listed.revision)

    def leave_out(self, number, **options):
        with Collection(self.file) as collection:
            leave_out(collection, number + 1, **options)

    def set(self, **settings):
        with Collection(self.file) as collection:
            change_settings(collection, **settings)

    def date_back(self, *datestamps):
        """Make it seem that the first records changed at these times."""
        with Collection(self.file) as collection, collection.writing():
            for number, datestamp in enumerate(datestamps, 1):
                statement = "UPDATE records SET datestamp = ? WHERE number = ?"
                collection.execute(statement, (datestamp, number))

    def wait_for_next_second(self):
        """Wait until the clock has passed every datestamp, because `from` is inclusive."""
        with Collection(self.file) as collection:
            latest = collection.value("SELECT max(datestamp) FROM records")
            while current_time(collection) <= latest:
                time.sleep(0.02)


class Item(NamedTuple):
    identifier: str
    datestamp: str
    metadata: object  # an element, or None if the record is deleted

    @property
    def record(self):
        return marc_record(etree.tostring(self.metadata))

    @property
    def title(self):
        return None if self.metadata is None else brief_record(self.record).title


def marc_record(xml):
    (parsed,) = RecordReader(BytesIO(xml))
    return parsed.record


def items_in(root):
    return [
        Item(header[0].text, header[1].text, metadata[0][0] if metadata else None)
        for header, *metadata in root.iter(f"{{{OAI}}}record")
    ]


def text_in(root, name):
    return root.findtext(f".//{{{OAI}}}{name}")


def error_in(root):
    return root[2].get("code")


class Harvester:
    """Asks a feed, and checks each response against the rules of the protocol."""

    def __init__(self, client, name="papers", headers=None):
        self.client, self._path, self._headers = client, f"oai/{name}", headers

    def ask(self, verb, **arguments):
        named = {name.rstrip("_"): value for name, value in arguments.items()}
        return self.send({"verb": verb, **named})

    def send(self, arguments):
        response = self.client.get(self._path, params=arguments, headers=self._headers)
        return checked(response, arguments)

    def pages(self, verb="ListRecords", **arguments):
        token = "resumptionToken"
        first = arguments if token in arguments else {"metadataPrefix": "marc21"} | arguments
        yield (page := self.ask(verb, **first))
        while text_in(page, token):
            yield (page := self.ask(verb, resumptionToken=text_in(page, token)))
        assert error_in(page) in (None, "noRecordsMatch")

    def items(self, **arguments):
        return [item for page in self.pages(**arguments) for item in items_in(page)]

    def titles(self, **arguments):
        return [item.title for item in self.items(**arguments)]
