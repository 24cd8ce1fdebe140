"""A small OAI-PMH repository that holds its clients to the protocol."""

from urllib.parse import parse_qsl, urlsplit
from xml.sax.saxutils import escape

from tests.support.server import respond

DAYS, SECONDS = "YYYY-MM-DD", "YYYY-MM-DDThh:mm:ssZ"


def envelope(body, now="2026-01-01T12:00:00Z"):
    return (
        '<?xml version="1.0" encoding="UTF-8"?>'
        f'<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/"><responseDate>{now}</responseDate>'
        f"<request>http://example.org/oai</request>{body}</OAI-PMH>"
    )


def record(number, title, stamp="2020-01-01", more="", wrap=None):
    """A title of None makes it a deleted record. `more` is markup with the prefix `d`.

    `wrap` makes the metadata from the title, for a format other than oai_dc.
    """
    header = f"<identifier>oai:example.org:{number}</identifier><datestamp>{stamp}</datestamp>"
    if title is None:
        return f'<record><header status="deleted">{header}</header></record>'
    if wrap:
        return f"<record><header>{header}</header><metadata>{wrap(title)}</metadata></record>"
    return (
        f"<record><header>{header}</header><metadata>"
        '<dc xmlns="http://www.openarchives.org/OAI/2.0/oai_dc/" '
        'xmlns:d="http://purl.org/dc/elements/1.1/">'
        f'<title xmlns="http://purl.org/dc/elements/1.1/">{title}</title>{more}</dc>'
        "</metadata></record>"
    )


def listing(*records, token=None):
    end = "" if token is None else f"<resumptionToken>{escape(token)}</resumptionToken>"
    return f"<ListRecords>{''.join(records)}{end}</ListRecords>"


def error(code):
    return f'<error code="{code}"/>'


def xml(body, status=200, **headers):
    return respond(envelope(body), status, Content_Type="text/xml", **headers)


class Repository:
    def __init__(self, server, size=0, granularity=SECONDS, page_size=3):
        self.url = server.at("/oai", self._answer)
        self.now = "2026-01-01T12:00:00Z"
        self.items = {n: (f"Item {n}", "2020-01-01T00:00:00Z") for n in range(size)}
        self.sets = {}  # the name and the numbers of each set, by its setSpec
        self.formats = {}  # by its prefix, each format besides oai_dc, as `wrap` for `record`
        self.deleted_record = "persistent"
        self.requests = []
        self.faults = {}  # what to do instead, by the number of the request, from 1
        self._granularity = granularity
        self._page_size = page_size
        self._tokens = {}

    def change(self, number, title, more=""):
        self.items[number] = title, self.now, more

    def expire_tokens(self):
        self._tokens.clear()

    def _answer(self, handler):
        arguments = dict(parse_qsl(urlsplit(handler.path).query))
        self.requests.append(arguments)
        fault = self.faults.get(len(self.requests))
        (fault or respond(envelope(self._body(dict(arguments)), self.now)))(handler)

    def _body(self, arguments):
        if not (verb := arguments.pop("verb", None)):
            return error("badVerb")
        if verb != "ListRecords":
            return self._about_itself(verb, arguments.get("resumptionToken", "0"))
        if token := arguments.pop("resumptionToken", None):
            if arguments:
                return error("badArgument")
            return (
                self._page(*self._tokens[token])
                if token in self._tokens
                else error("badResumptionToken")
            )
        prefix = arguments.get("metadataPrefix")
        if self.formats and prefix not in ("oai_dc", *self.formats):
            return error("cannotDisseminateFormat")
        lengths = {len(arguments[name]) for name in ("from", "until") if name in arguments}
        if len(lengths) > 1 or max(lengths, default=0) > len(self._granularity):
            return error("badArgument")
        start, end = arguments.get("from", ""), arguments.get("until", "9")
        numbers = [
            n
            for n, (_, stamp, *_) in self.items.items()
            if start <= stamp and stamp[: len(end)] <= end and self._is_in(n, arguments.get("set"))
        ]
        return self._page(numbers, self.formats.get(prefix)) if numbers else error("noRecordsMatch")

    def _is_in(self, number, spec):
        return not (spec and self.sets) or number in self.sets.get(spec, ("", ()))[1]

    def _about_itself(self, verb, token):
        if verb == "Identify":
            body = (
                "<repositoryName>Skerry Papers</repositoryName>"
                f"<deletedRecord>{self.deleted_record}</deletedRecord>"
                f"<granularity>{self._granularity}</granularity>"
            )
        elif verb == "ListMetadataFormats":
            body = (
                "<metadataFormat><metadataPrefix>oai_dc</metadataPrefix><metadataNamespace>"
                "http://www.openarchives.org/OAI/2.0/oai_dc/</metadataNamespace></metadataFormat>"
            )
            other = "<metadataFormat><metadataPrefix>{}</metadataPrefix></metadataFormat>"
            body += "".join(map(other.format, self.formats))
        elif not self.sets:
            return error("noSetHierarchy")
        else:  # one set to a page
            spec, (name, _) = list(self.sets.items())[int(token)]
            following = int(token) + 1 if int(token) + 1 < len(self.sets) else ""
            body = (
                f"<set><setSpec>{spec}</setSpec><setName>{name}</setName></set>"
                f"<resumptionToken>{following}</resumptionToken>"
            )
        return f"<{verb}>{body}</{verb}>"

    def _page(self, numbers, wrap):
        now, later = numbers[: self._page_size], numbers[self._page_size :]
        token = f"a b&c=+/%{len(self.requests)}" if later else ""
        self._tokens[token] = later, wrap
        found = (record(n, *self.items[n], wrap=wrap) for n in now if n in self.items)
        return listing(*found, token=token)
