"""Answer the six verbs of OAI-PMH from a collection."""

import logging
import re
from collections.abc import Iterable, Iterator

from dc2marc.collection import feed
from dc2marc.collection.feed import Changes, FeedItem
from dc2marc.collection.file import Collection
from dc2marc.errors import RecordError
from dc2marc.marc.record import Record
from dc2marc.sources.doi.settings import contact_address
from dc2marc.web.limits import Limits
from dc2marc.web.oai.arguments import (
    LIST_VERBS,
    TOKEN,
    Arguments,
    ProtocolError,
    checked_arguments,
    period,
)
from dc2marc.web.oai.formats import FORMATS, MetadataFormat
from dc2marc.web.oai.markup import document, element, parent
from dc2marc.web.oai.tokens import ListPosition

# Catalogues match by the identifier. It names no host and no collection, so it stays the same when
# the server moves, and when the collection is renamed or made again.
_IDENTIFIER_PREFIX = "oai:dc2marc:"
_EMAIL = r"[^\s@]+@[^\s@]+\.[^\s@]+"
_NO_EMAIL = "nobody@dc2marc.invalid"  # the protocol requires an address
_NO_SETS = "this feed has no sets, because each collection has a feed of its own"

_log = logging.getLogger(__name__)


class Feed:
    """The feed of an open collection, at one address."""

    def __init__(self, collection: Collection, name: str, base_url: str, limits: Limits) -> None:
        self._collection = collection
        self._name = name
        self._base_url = base_url
        self._limits = limits

    def respond(self, pairs: Iterable[tuple[str, str]]) -> str:
        """Return the XML that answers a request with these arguments, or names its error.

        Raise CollectionBusyError if the client must ask again later.
        """
        arguments: Arguments = {}  # after badVerb and badArgument, none may be repeated
        time = feed.current_time(self._collection)
        try:
            arguments = checked_arguments(pairs)
            if arguments["verb"] in LIST_VERBS:
                time = feed.settled_time(self._collection, self._limits.feed_wait_seconds)
            with self._collection.reading():
                body = parent(arguments["verb"], *self._answer(arguments))
        except ProtocolError as error:
            body = element("error", str(error), code=error.code)
        return document(time, self._base_url, arguments, body)

    def _answer(self, arguments: Arguments) -> Iterable[str]:
        match arguments["verb"]:
            case "Identify":
                return self._identify()
            case "ListMetadataFormats":
                return self._list_formats(arguments.get("identifier"))
            case "ListSets" if TOKEN in arguments:
                raise ProtocolError("badResumptionToken", _NO_SETS)
            case "ListSets":
                raise ProtocolError("noSetHierarchy", _NO_SETS)
            case "GetRecord":
                return [self._get_record(arguments["identifier"], arguments["metadataPrefix"])]
        return self._list(self._position(arguments), has_records=arguments["verb"] == "ListRecords")

    def _identify(self) -> list[str]:
        contact = contact_address()
        return [
            element("repositoryName", self._name),
            element("baseURL", self._base_url),
            element("protocolVersion", "2.0"),
            element("adminEmail", contact if re.fullmatch(_EMAIL, contact) else _NO_EMAIL),
            element("earliestDatestamp", self._collection.property("created")),
            element("deletedRecord", "persistent"),
            element("granularity", "YYYY-MM-DDThh:mm:ssZ"),
        ]

    def _list_formats(self, identifier: str | None) -> Iterator[str]:
        for prefix, offered in _formats_of(self._sample(identifier)).items():
            yield parent(
                "metadataFormat",
                element("metadataPrefix", prefix),
                element("schema", offered.schema),
                element("metadataNamespace", offered.namespace),
            )

    def _sample(self, identifier: str | None) -> Record | None:
        """Return the identified record, or else one that shows the collection's dialect."""
        record = self._item(identifier).record if identifier else None
        return record or feed.latest_record(self._collection)

    def _get_record(self, identifier: str, prefix: str) -> str:
        _require_format(prefix, self._sample(identifier))
        try:
            return _record(self._item(identifier), FORMATS[prefix])
        except RecordError as error:
            raise ProtocolError("cannotDisseminateFormat", str(error)) from error

    def _item(self, identifier: str) -> FeedItem:
        before, _, identity = identifier.partition(_IDENTIFIER_PREFIX)
        if before or not (item := feed.find_item(self._collection, identity)):
            raise ProtocolError("idDoesNotExist", "this feed has never offered such a record")
        return item

    def _position(self, arguments: Arguments) -> ListPosition:
        if TOKEN in arguments:
            position = ListPosition.from_token(arguments[TOKEN], self._collection.property("id"))
            if position.prefix not in FORMATS:
                raise ProtocolError("badResumptionToken", "this token names an unknown format")
            return position
        _require_format(arguments["metadataPrefix"], self._sample(None))
        if "set" in arguments:
            raise ProtocolError("noSetHierarchy", _NO_SETS)
        return ListPosition(arguments["metadataPrefix"], Changes(*period(arguments)))

    def _list(self, position: ListPosition, *, has_records: bool) -> list[str]:
        """Return the items of one response, and its resumption token."""
        entries, size, remaining = [], 0, position.remaining
        for item, entry in self._entries(position, has_records=has_records):
            entries.append(entry)
            size += len(entry.encode())
            remaining = remaining._replace(after=item.change_number)
            if len(entries) == self._limits.feed_records or size >= self._limits.feed_bytes:
                left = feed.count_changes(self._collection, remaining)
                break
        else:
            left = 0
        if not entries:
            raise ProtocolError("noRecordsMatch", "no record has a datestamp in this period")
        if left or position.cursor:  # a list in parts ends with an empty token
            following = ListPosition(position.prefix, remaining, position.cursor + len(entries))
            token = following.token(self._collection.property("id")) if left else ""
            total, cursor = str(following.cursor + left), str(position.cursor)
            entries.append(element(TOKEN, token, completeListSize=total, cursor=cursor))
        return entries

    def _entries(
        self, position: ListPosition, *, has_records: bool
    ) -> Iterator[tuple[FeedItem, str]]:
        """Yield each item with its element. One that cannot be written must not end the list."""
        wanted = FORMATS[position.prefix]
        for item in feed.changed_items(self._collection, position.remaining):
            # Dialects are mixed only while a collection changes to another crosswalk.
            if wanted.holds(item.record):
                try:
                    yield item, _record(item, wanted) if has_records else _header(item)
                except RecordError as error:
                    _log.error("the feed %s leaves out %s: %s", self._name, item.identity, error)


def _formats_of(record: Record | None) -> dict[str, MetadataFormat]:
    return {prefix: offered for prefix, offered in FORMATS.items() if offered.holds(record)}


def _require_format(prefix: str, record: Record | None) -> None:
    if prefix not in (offered := _formats_of(record)):
        raise ProtocolError("cannotDisseminateFormat", f"the formats are {', '.join(offered)}")


def _header(item: FeedItem) -> str:
    identifier = element("identifier", _IDENTIFIER_PREFIX + item.identity)
    status = {} if item.record else {"status": "deleted"}
    return parent("header", identifier, element("datestamp", item.datestamp), **status)


def _record(item: FeedItem, wanted: MetadataFormat) -> str:
    metadata = parent("metadata", wanted.write(item.record)) if item.record else ""
    return parent("record", _header(item), metadata)
