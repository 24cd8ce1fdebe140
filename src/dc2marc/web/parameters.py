"""Reads and checks the query parameters and the body of the current request."""

from collections.abc import Collection

from flask import request

from dc2marc.crosswalk.crosswalk import DEFAULT
from dc2marc.crosswalk.load.installed import InstalledCrosswalks
from dc2marc.dc.text.spelling import suggestion
from dc2marc.errors import UsageError
from dc2marc.marc.charsets import UTF_8
from dc2marc.marc.writer import require_form
from dc2marc.readers.charset.decoding import require_codec
from dc2marc.readers.input import Document
from dc2marc.sources.inputs import checked_address
from dc2marc.web.jobs.converting import ConversionOptions
from dc2marc.web.jobs.inspecting import MarcFile
from dc2marc.web.jobs.writing import OutputOptions

OPTIONS = ("crosswalk", "set", "fallback", "encoding")
OUTPUT = ("to", "charset")
UPLOAD = ("name", "address")
MARC_FILE = ("encoding", "dialect")

# curl and others send this with any body, unless they are told otherwise.
_CLIENT_DEFAULT_TYPE = "application/x-www-form-urlencoded"


def reject_unknown(names: Collection[str]) -> None:
    """Raise UsageError for a parameter that is not in `names`, or that is repeated.

    If a misspelt parameter were ignored, the caller would get the wrong records without notice.
    """
    for name, values in request.args.lists():
        if name not in names:
            raise UsageError(f"unknown parameter {name!r}{suggestion(name, names)}")
        if len(values) > 1 and name != "set":
            raise UsageError(f"the parameter {name} is given more than once")


def conversion_options(installed: InstalledCrosswalks) -> ConversionOptions:
    """Read the options. An unknown crosswalk or encoding is rejected before any fetching."""
    crosswalk = request.args.get("crosswalk", DEFAULT)
    installed.layers(crosswalk)
    settings = tuple(map(_setting, request.args.getlist("set")))
    encoding = request.args.get("encoding")
    if encoding:
        require_codec(encoding)
    return ConversionOptions(crosswalk, settings, boolean("fallback", True), encoding)


def output_options(default_charset: str = UTF_8) -> OutputOptions:
    """Read the output form and character set, and check that they go together."""
    form = request.args.get("to", "mrc")
    charset = request.args.get("charset", "").lower() or default_charset
    require_form(form, charset or UTF_8)
    return OutputOptions(form, charset)


def url() -> str:
    """Return the `url` parameter, which must be a full HTTP or HTTPS address."""
    given = request.args.get("url", "").strip()
    if not given:
        raise UsageError("give the page's address as url=, or POST the document itself")
    if not given.lower().startswith(("http://", "https://")):
        raise UsageError("url must be a full address that starts with http:// or https://")
    checked_address(given)
    return given


def body_document() -> tuple[str, Document]:
    """Return the name and the document for an upload that is the whole body."""
    media_type = "" if request.mimetype == _CLIENT_DEFAULT_TYPE else request.mimetype
    return document(_body(), media_type, request.mimetype_params.get("charset", ""))


def document(data: bytes, media_type: str = "", charset: str = "") -> tuple[str, Document]:
    """Return a name and a document for the data, using the parameters `name` and `address`."""
    address = checked_address(request.args.get("address"))
    name = request.args.get("name") or address or "document"
    return name, Document(data, address, media_type, charset)


def marc_file() -> MarcFile:
    """Return the body as a MARC file, with the parameters `encoding` and `dialect`."""
    dialect = request.args.get("dialect", "").lower()
    return MarcFile(_body(), request.args.get("encoding", ""), dialect)


def boolean(name: str, default: bool) -> bool:
    """Read a parameter that is `true` or `false`."""
    given = request.args.get(name)
    if given not in (None, "true", "false"):
        raise UsageError(f"{name} is true or false, not {given!r}")
    return default if given is None else given == "true"


def choice(name: str, choices: Collection[str], default: str | None = None) -> str:
    """Read a parameter that is one of `choices`. Without a default, it must be given."""
    given = request.args.get(name, default)
    if given is None or given not in (*choices, default):
        raise UsageError(f"{name} must be one of {', '.join(choices)}")
    return given


def number(name: str, minimum: int) -> int:
    """Read a parameter that is a whole number. It defaults to `minimum`."""
    given = request.args.get(name, str(minimum))
    if not (given.isdecimal() and len(given) < 10 and int(given) >= minimum):
        raise UsageError(f"{name} is a whole number from {minimum} up, not {given!r}")
    return int(given)


def _body() -> bytes:
    if request.mimetype == "multipart/form-data":
        raise UsageError("send the document as the whole body, as curl --data-binary does")
    return request.get_data(cache=False)


def _setting(pair: str) -> tuple[str, str]:
    name, equals, value = pair.partition("=")
    if not equals:
        raise UsageError(f"write set=NAME=VALUE, such as set=agency=XxU, not {pair!r}")
    return name, value
