"""`dc2marc serve`: starts the workbench and the HTTP API."""

import logging
import os
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stderr
from importlib.util import find_spec
from pathlib import Path

import click

from dc2marc.cli.console import print_message
from dc2marc.errors import UsageError, is_debugging, missing_extra
from dc2marc.pipeline.parallel.muting import standard_error_muted

_WEB_MODULES = ("cachetools", "flask", "openpyxl", "psutil", "waitress")
_MAX_JOBS = 8  # limits only the default; --jobs may ask for more


@click.command("serve")
@click.option("--host", default="127.0.0.1", show_default=True, help="The address to listen on.")
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    default=2709,
    show_default=True,
    help="The port to listen on. With 0, any free port is used.",
)
@click.option(
    "-c",
    "--crosswalk",
    "files",
    metavar="FILE",
    type=click.Path(exists=True, dir_okay=False, path_type=Path),
    multiple=True,
    help="A crosswalk of your own to offer, under its file name. May be repeated.",
)
@click.option(
    "--collections",
    metavar="DIR",
    type=click.Path(file_okay=False, path_type=Path),
    help="The directory that holds the collections. Default: in your data directory.",
)
@click.option(
    "--server-name",
    "names",
    metavar="NAME",
    multiple=True,
    help="A host name by which callers reach this server. May be repeated.",
)
@click.option(
    "--allow-fetch",
    "allowed",
    metavar="HOST[:PORT]",
    multiple=True,
    help="Allow fetching from this host, although it is not public. May be repeated.",
)
@click.option(
    "-j",
    "--jobs",
    type=click.IntRange(1),
    help=f"Conversions at a time. Default: one for each processor, up to {_MAX_JOBS}.",
)
def command(
    host: str,
    port: int,
    files: tuple[Path, ...],
    collections: Path | None,
    names: tuple[str, ...],
    allowed: tuple[str, ...],
    jobs: int | None,
) -> None:
    """Start the workbench for cataloguers, and the HTTP API.

    With --server-name, or a --host that other machines can reach, collections are offered only if
    the environment variable DC2MARC_PASSWORD holds a password.

    \b
        dc2marc serve
        dc2marc serve --host 0.0.0.0 --server-name marc.example.org -c harbour.yaml
    """
    if not all(map(find_spec, _WEB_MODULES)):
        raise UsageError(missing_extra("serve", "web"))
    from platformdirs import user_data_path

    from dc2marc.crosswalk.crosswalk import Crosswalk
    from dc2marc.crosswalk.load.installed import InstalledCrosswalks
    from dc2marc.pipeline.conversion import Pipeline
    from dc2marc.pipeline.parallel.runner import usable_cores
    from dc2marc.sources.http.ssrf import NamedHost
    from dc2marc.web.access.sign_in import NO_PASSWORD
    from dc2marc.web.limits import Limits
    from dc2marc.web.server import Server
    from dc2marc.web.service import Service

    Pipeline(Crosswalk())  # reports a wrong SOURCE_DATE_EPOCH once, and not in every worker
    jobs = jobs or min(usable_cores(), _MAX_JOBS)
    service = Service(
        InstalledCrosswalks(files),
        list(map(NamedHost.parse, allowed)),
        jobs,
        Limits(),
        collections=collections or user_data_path("dc2marc", appauthor=False) / "collections",
        password=os.environ.pop("DC2MARC_PASSWORD", ""),  # removed, so that no worker inherits it
    )
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    server_names = [NamedHost.parse(name).name for name in names]
    with _one_line_log(), Server(service, host, port, server_names) as server:
        print_message(f"The workbench is at {server.url} (Ctrl-C stops it)")
        if service.is_reachable_from_elsewhere and service.password is None:
            print_message(f"Note: {NO_PASSWORD}")
        server.run()


class _OneLineHandler(logging.Handler):
    """Prints a log record as one line, made safe because it may quote a request."""

    def emit(self, record: logging.LogRecord) -> None:
        moment = logging.Formatter().formatTime(record, "%Y-%m-%d %H:%M:%S")
        cause = f": {record.exc_info[1]!r}" if record.exc_info else ""
        print_message(f"{moment} {record.getMessage()}{cause}")


@contextmanager
def _one_line_log() -> Iterator[None]:
    """Log to standard error, and keep worker processes from writing to it."""
    if not is_debugging():
        logging.basicConfig(handlers=[_OneLineHandler()])
    encoding, errors = sys.stderr.encoding, sys.stderr.errors
    with (
        standard_error_muted() as real,
        os.fdopen(real, "w", 1, encoding, errors, closefd=False) as log,
        redirect_stderr(log),
    ):
        yield
