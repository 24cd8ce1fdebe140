"""Reading the query of the request in hand."""

from collections.abc import Collection

from flask import request

from dc2marc.crosswalk.crosswalk import DEFAULT
from dc2marc.crosswalk.load.installed import InstalledCrosswalks
from dc2marc.dc.text.spelling import suggestion
from dc2marc.errors import UsageError
from dc2marc.marc.charsets import UTF_8
from dc2marc.marc.writer import require_form
from dc2marc.readers.charset.decoding import require_codec
from dc2marc.sources.entries import Document
from dc2marc.sources.inputs import checked_address
from dc2marc.web.jobs.converting import ConversionOptions
from dc2marc.web.jobs.inspecting import MarcFile
from dc2marc.web.jobs.writing import OutputOptions

RECIPE = ("crosswalk", "set", "fallback", "encoding")
OUTPUT = ("to", "charset")
UPLOAD = ("name", "address")
MARC_FILE = ("encoding", "dialect")

# curl and others send this with any body, unless they are told otherwise.
_UNCHOSEN_TYPE = "application/x-www-form-urlencoded"


def expect(names: Collection[str]) -> None:
    """A misspelt parameter must not quietly give other records than were meant."""
    for name, values in request.args.lists():
        if name not in names:
            raise UsageError(f"unknown parameter {name!r}{suggestion(name, names)}")
        if len(values) > 1 and name != "set":
            raise UsageError(f"the parameter {name} is given more than once")


def recipe(installed: InstalledCrosswalks) -> ConversionOptions:
    """A wrong name is refused here, before any fetching."""
    crosswalk = request.args.get("crosswalk", DEFAULT)
    installed.layers(crosswalk)
    settings = tuple(map(_setting, request.args.getlist("set")))
    encoding = request.args.get("encoding")
    if encoding:
        require_codec(encoding)
    return ConversionOptions(crosswalk, settings, switch("fallback", True), encoding)


def output(default_charset: str = UTF_8) -> OutputOptions:
    form = request.args.get("to", "mrc")
    charset = request.args.get("charset", "").lower() or default_charset
    require_form(form, charset or UTF_8)  # before any fetching
    return OutputOptions(form, charset)


def url() -> str:
    given = request.args.get("url", "").strip()
    if not given:
        raise UsageError("give the page's address as url=, or POST the document itself")
    if not given.lower().startswith(("http://", "https://")):
        raise UsageError("url must be a full address that starts with http:// or https://")
    checked_address(given)
    return given


def body_document() -> tuple[str, Document]:
    media_type = "" if request.mimetype == _UNCHOSEN_TYPE else request.mimetype
    return document(_body(), media_type, request.mimetype_params.get("charset", ""))


def document(data: bytes, media_type: str = "", charset: str = "") -> tuple[str, Document]:
    """With the name and the address that the query gives it."""
    address = checked_address(request.args.get("address"))
    name = request.args.get("name") or address or "document"
    return name, Document(data, address, media_type, charset)


def marc_file() -> MarcFile:
    dialect = request.args.get("dialect", "").lower()
    return MarcFile(_body(), request.args.get("encoding", ""), dialect)


def switch(name: str, default: bool) -> bool:
    given = request.args.get(name)
    if given not in (None, "true", "false"):
        raise UsageError(f"{name} is true or false, not {given!r}")
    return default if given is None else given == "true"


def number(name: str, least: int) -> int:
    given = request.args.get(name, str(least))
    if not (given.isdecimal() and len(given) < 10 and int(given) >= least):
        raise UsageError(f"{name} is a whole number from {least} up, not {given!r}")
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
