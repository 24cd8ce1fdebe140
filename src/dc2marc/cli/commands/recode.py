"""The `recode` command, which repairs MARC files and changes their form or character set."""

from pathlib import Path

import click

from dc2marc.cli.console import pluralise, print_message
from dc2marc.cli.marc_input import MarcInput, input_options, output_option
from dc2marc.cli.output import OutputFile, choose_form
from dc2marc.errors import RecordError, UsageError
from dc2marc.marc.recoding import NORMAL_FORMS, Recoder
from dc2marc.marc.writer import CHARSETS, FORMS


@click.command("recode")
@output_option
@click.option(
    "-t", "--to", "form", type=click.Choice(FORMS), help="Default: mrc, or text on a terminal."
)
@click.option(
    "--charset",
    type=click.Choice(CHARSETS, case_sensitive=False),
    help="The character set of the output. Default: utf-8, except that MARC-8 stays so in mrc.",
)
@click.option(
    "--normalize",
    type=click.Choice(list(NORMAL_FORMS), case_sensitive=False),
    help="Write accented letters composed (nfc) or decomposed (nfd), in UTF-8.",
)
@input_options
def command(
    source: MarcInput,
    output: Path | None,
    form: str | None,
    charset: str | None,
    normalize: str | None,
) -> int:
    """Repair MARC files, and change their form or character set.

    An undamaged ISO 2709 record is copied byte for byte unless a change is asked for.

    \b
        dc2marc recode damaged.mrc -o repaired.mrc
        dc2marc recode records.mrk --charset marc-8 -o records.mrc
        dc2marc recode records.mrc -t xml
    """
    form = choose_form(form, output)
    if form == "text" and source.includes(output):
        raise UsageError(f"{output} is also an input, and text cannot be read back")
    repaired = failed = 0
    fits_whole = True
    with OutputFile(output) as target:
        with Recoder(target.stream, form, charset or "", normalize or "") as recoder:
            for parsed in source:
                if parsed.findings:
                    source.print_findings(parsed)
                try:
                    for message in recoder.recode(parsed):
                        source.print_record_message(parsed, message)
                        fits_whole = False
                except RecordError as cause:
                    source.print_record_message(parsed, f"not written: {cause}")
                    failed += 1
                    continue
                if parsed.is_damaged:
                    failed += parsed.is_lost
                    repaired += not parsed.is_lost
        has_failed = source.has_failed or failed > 0
        is_lossy = has_failed or source.has_losses or not fits_whole
        would_destroy = is_lossy and source.includes(output)
        if would_destroy or (has_failed and not recoder.count):
            target.discard()
    if would_destroy:
        print_message(
            f"{output} was left as it is, for some of it would be lost; give -o another name"
        )
    else:
        details = {"repaired": repaired, "not written": failed}
        remarks = "".join(f", {count:,} {what}" for what, count in details.items() if count)
        print_message(f"{pluralise(recoder.count, 'record')} written{remarks}")
    return int(has_failed or would_destroy)
