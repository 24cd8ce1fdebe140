"""The options that `convert` and `explain` share."""

from collections.abc import Callable
from functools import wraps
from typing import Any

import click

from dc2marc.crosswalk.crosswalk import DEFAULT, Crosswalk
from dc2marc.pipeline.conversion import Pipeline
from dc2marc.sources.inputs import Inputs


def _settings(
    _context: click.Context, _option: click.Parameter, pairs: tuple[str, ...]
) -> dict[str, str]:
    for pair in pairs:
        if "=" not in pair:
            raise click.BadParameter(f"write NAME=VALUE, such as agency=XxU, not {pair!r}")
    return dict(pair.split("=", 1) for pair in pairs)


def pipeline_options(command: Callable[..., int]) -> Callable[..., int]:
    """Declare the options, and hand the command the `pipeline` and `inputs` that they make."""

    @click.argument("sources", metavar="SOURCE...", nargs=-1, required=True)
    @click.option(
        "-c",
        "--crosswalk",
        metavar="NAME|FILE",
        default=DEFAULT,
        help="lc (the default), rda, koha, usmarc-1997, unimarc, or a YAML file of your own.",
    )
    @click.option(
        "--set",
        "settings",
        metavar="NAME=VALUE",
        multiple=True,
        callback=_settings,
        help="A setting of the crosswalk, such as agency=XxU. May be repeated.",
    )
    @click.option("--encoding", metavar="NAME", help="Of the input, where detection is not wanted.")
    @click.option("--base-url", metavar="URL", help="Where a local file or directory is published.")
    @click.option("--no-fallback", is_flag=True, help="Read Dublin Core and nothing else.")
    @wraps(command)
    def with_pipeline(
        sources: tuple[str, ...],
        crosswalk: str,
        settings: dict[str, str],
        encoding: str | None,
        base_url: str | None,
        no_fallback: bool,
        **others: Any,
    ) -> int:
        pipeline = Pipeline(
            Crosswalk(crosswalk, settings), fallback=not no_fallback, encoding=encoding
        )
        return command(pipeline=pipeline, inputs=Inputs(sources, base_url), **others)

    return with_pipeline
