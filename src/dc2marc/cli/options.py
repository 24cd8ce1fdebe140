"""The options that `convert`, `explain` and collections share."""

from collections.abc import Callable, Sequence
from functools import wraps
from typing import TYPE_CHECKING, Any

import click

from dc2marc.crosswalk.crosswalk import DEFAULT, Crosswalk
from dc2marc.pipeline.catalogue.options import catalogue_check
from dc2marc.pipeline.conversion import Pipeline
from dc2marc.sources.http.options import FetchOptions
from dc2marc.sources.inputs import Inputs

if TYPE_CHECKING:
    from dc2marc.sources.harvest.targets import HarvestTarget

_HARVEST_OPTIONS = ("urls", "sitemap", "oai", "oai_prefix", "oai_set", "start", "end")


def _settings(
    _context: click.Context, _option: click.Parameter, pairs: tuple[str, ...]
) -> dict[str, str]:
    for pair in pairs:
        if "=" not in pair:
            raise click.BadParameter(f"write NAME=VALUE, such as agency=XxU, not {pair!r}")
    try:
        # Under an ASCII locale, Python passes even valid UTF-8 as undecoded bytes.
        return dict(pair.encode(errors="surrogateescape").decode().split("=", 1) for pair in pairs)
    except UnicodeError as error:
        raise click.BadParameter("it is neither UTF-8 nor in the locale's encoding") from error


def _headers(
    _context: click.Context, _option: click.Parameter, lines: tuple[str, ...]
) -> dict[str, str]:
    # The message must not quote a line, because it may hold a secret.
    if not all(":" in line and not _lacks_its_token(line) for line in lines):
        raise click.BadParameter('write "NAME: VALUE" in quotes, such as "From: ann@example.org"')
    return {name.strip(): value.strip() for name, value in (line.split(":", 1) for line in lines)}


def _lacks_its_token(header: str) -> bool:
    """Tell whether the shell split a header. Its token would be reported as a missing file."""
    return header.partition(":")[2].strip().lower() in ("basic", "bearer", "token")


def _percentage(text: str) -> float:
    try:
        return float(text.removesuffix("%"))
    except ValueError:
        raise ValueError(f"{text!r} is no percentage; write one such as 10") from None


withdraw_missing_option = click.option(
    "--withdraw-missing",
    metavar="PERCENT",
    type=_percentage,
    help="With --state or a collection: write deletions also for records that have vanished, "
    "unless more than this share of a list is missing. 10 suits most lists.",
)

jobs_option = click.option(
    "-j",
    "--jobs",
    metavar="N",
    type=click.IntRange(min=1),
    help="Convert in this many processes. Default: one for each core.",
)

_PIPELINE_OPTIONS = (
    click.argument("sources", metavar="SOURCE...", nargs=-1),
    click.option(
        "-c",
        "--crosswalk",
        metavar="NAME|FILE",
        default=DEFAULT,
        help="lc (the default), rda, koha, usmarc-1997, unimarc, or a YAML file of your own.",
    ),
    click.option(
        "--set",
        "settings",
        metavar="NAME=VALUE",
        multiple=True,
        callback=_settings,
        help="A setting of the crosswalk, such as agency=XxU. May be repeated.",
    ),
    click.option(
        "--encoding", metavar="NAME", help="The encoding of the input. Default: detect it."
    ),
    click.option("--base-url", metavar="URL", help="Where a local file or directory is published."),
    click.option("--no-fallback", is_flag=True, help="Read Dublin Core and nothing else."),
    click.option(
        "--doi",
        is_flag=True,
        help="Fill gaps from Crossref and DataCite. A SOURCE may then be a DOI.",
    ),
    click.option(
        "--authorities",
        metavar="INDEX",
        help="Link headings to this index, which `dc2marc authorities add` makes.",
    ),
    click.option(
        "--urls",
        metavar="FILE",
        multiple=True,
        help="Fetch the addresses in a list. May be repeated.",
    ),
    click.option(
        "--sitemap",
        metavar="URL",
        multiple=True,
        help="Fetch the pages of a sitemap, or of an RSS or Atom feed. May be repeated.",
    ),
    click.option(
        "--oai",
        metavar="URL",
        multiple=True,
        help="Harvest an OAI-PMH repository. May be repeated.",
    ),
    click.option(
        "--oai-set",
        metavar="SET",
        multiple=True,
        help="Only this set of the repository. May be repeated.",
    ),
    click.option(
        "--oai-prefix",
        metavar="PREFIX",
        default="",
        help="The metadata format to harvest, or best for the richest on offer. Default: oai_dc.",
    ),
    click.option(
        "--from",
        "start",
        metavar="DATE",
        default="",
        help="With --oai or --sitemap: only what has changed since this date.",
    ),
    click.option(
        "--until",
        "end",
        metavar="DATE",
        default="",
        help="With --oai or --sitemap: only what has changed until this date.",
    ),
    click.option("--deleted", is_flag=True, help="Write deleted records, with leader/05 d."),
    click.option(
        "--catalogue",
        metavar="SRU-URL",
        help="Look each record up in this catalogue, and report what it already has.",
    ),
    click.option(
        "--catalogue-index",
        metavar="PRESET|FACT=INDEX",
        multiple=True,
        help="koha, alma or zebra, or one index, such as doi=dc.identifier. May be repeated. "
        "Default: alma for an address of Alma, and otherwise koha.",
    ),
    click.option(
        "--skip-duplicates",
        is_flag=True,
        help="With --catalogue: leave out a record if another there has its identifier.",
    ),
    click.option(
        "--timeout",
        metavar="SECONDS",
        type=float,
        help="How long a server may be silent. Default: 30, or 300 for a repository.",
    ),
    click.option(
        "--delay",
        metavar="SECONDS",
        type=float,
        default=0,
        help="Wait this long between two requests to a site.",
    ),
    click.option(
        "--header",
        "headers",
        metavar='"NAME: VALUE"',
        multiple=True,
        callback=_headers,
        help="Send this header to the sites that you name, and to no other. May be repeated.",
    ),
)


def pipeline_options(command: Callable[..., int]) -> Callable[..., int]:
    """Add the shared options to a command, and pass it `pipeline`, `inputs` and `catalogue`."""

    @wraps(command)
    def with_pipeline(**options: Any) -> int:
        take = options.pop
        sources, harvests = take("sources"), take_harvests(take)
        if not sources and not harvests:
            raise click.UsageError("Name a SOURCE, or use --urls, --sitemap or --oai.")
        crosswalk = Crosswalk(take("crosswalk"), take("settings"))
        pipeline = Pipeline(
            crosswalk,
            fallback=not take("no_fallback"),
            encoding=take("encoding"),
            deletions=take("deleted"),
        )
        if (index := take("authorities")) is not None:
            pipeline = pipeline.with_authorities(index)
        fetching = FetchOptions(take("timeout"), take("delay"), take("headers"))
        if take("doi"):
            from dc2marc.enrich.doi.step import DoiStep

            pipeline = pipeline.with_doi(DoiStep(fetching))
        inputs = Inputs(sources, take("base_url"), harvests, fetching)
        catalogue = catalogue_check(
            take("catalogue"),
            take("catalogue_index"),
            skip_duplicates=take("skip_duplicates"),
            options=fetching,
        )
        return command(pipeline=pipeline, inputs=inputs, catalogue=catalogue, **options)

    return declare_pipeline_options(with_pipeline)


def declare_pipeline_options(command: Callable[..., int]) -> Callable[..., int]:
    """Add the shared options to a command, which gets them as they were given."""
    return with_options(command, _PIPELINE_OPTIONS)


def with_options(
    command: Callable[..., int], options: Sequence[Callable[[Any], Any]]
) -> Callable[..., int]:
    """Add options to a command. Its help lists them in this order."""
    for option in reversed(options):
        command = option(command)
    return command


def take_harvests(take: Callable[[str], Any]) -> list["HarvestTarget"]:
    """Return what the options ask to harvest. `take` returns the value of an option."""
    given = {name: take(name) for name in _HARVEST_OPTIONS}
    if not any(given.values()):
        return []
    from dc2marc.sources.harvest.targets import harvest_targets

    return harvest_targets(**given)
