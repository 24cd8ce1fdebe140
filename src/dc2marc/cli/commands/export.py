"""The `export` command, which turns MARC 21 records into Dublin Core."""

from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import click

from dc2marc.cli.console import pluralise, print_message
from dc2marc.cli.marc_input import MarcInput, input_options, output_option
from dc2marc.cli.output import OutputFile, real_path
from dc2marc.crosswalk.export.apply import export_record
from dc2marc.crosswalk.export.markup import UNWRITABLE, WRITERS, Elements
from dc2marc.crosswalk.export.table import BUNDLED, ExportTable, load_table
from dc2marc.errors import RecordError, UsageError


def _show_table(context: click.Context, option: click.Parameter, is_asked: bool) -> None:
    if is_asked:
        print(BUNDLED.read_text(encoding="utf-8"), end="")
        context.exit()


@click.command("export")
@output_option
@click.option("-t", "--to", "form", type=click.Choice(list(WRITERS)), help="Default: oai_dc.")
@click.option(
    "-c",
    "--crosswalk",
    type=click.Path(path_type=Path),
    metavar="FILE",
    help="An edited copy of the table.",
)
@click.option(
    "--show-table",
    is_flag=True,
    is_eager=True,
    expose_value=False,
    callback=_show_table,
    help="Print the bundled table, to copy and edit.",
)
@input_options
def command(
    source: MarcInput, output: Path | None, form: str | None, crosswalk: Path | None
) -> int:
    """Turn MARC 21 back into Dublin Core, as oai_dc XML or as META elements.

    \b
        dc2marc export records.mrc -o records.xml
        dc2marc export record.mrc -t html
    """
    table = crosswalk or BUNDLED
    if source.includes(output) or (output and real_path(output) == real_path(table)):
        raise UsageError(f"{output} is also an input; give -o another name")
    is_page = output is not None and output.suffix.lower() in (".html", ".htm")
    write = WRITERS[form or ("html" if is_page else "oai_dc")]
    exporter = _RecordExporter(source, load_table(table))
    with OutputFile(output) as target:
        for text in write(exporter):
            target.stream.write(text.encode())
        target.stream.flush()
        if exporter.has_failed and not exporter.exported:
            target.discard()
    if exporter.unused:
        tags = ", ".join(f"{tag} ({count:,})" for tag, count in sorted(exporter.unused.items()))
        print_message(f"fields that gave no element: {tags}")
    print_message(f"{pluralise(exporter.exported, 'record')} exported")
    return int(exporter.has_failed)


class _RecordExporter:
    """Yields the Dublin Core elements of each record, and counts what was and was not exported."""

    def __init__(self, source: MarcInput, table: ExportTable) -> None:
        self._source = source
        self._table = table
        self.exported = 0
        self.unused: Counter[str] = Counter()
        self.has_failed = False

    def __iter__(self) -> Iterator[Elements]:
        for parsed in self._source:
            self._source.print_findings(parsed)
            if parsed.record is None:
                continue
            try:
                elements, unused = export_record(parsed.record, self._table)
            except RecordError as cause:
                self._source.print_record_message(parsed, f"not exported: {cause}")
                self.has_failed = True
                continue
            for name, value in elements:
                if found := UNWRITABLE.search(value):
                    self._source.print_record_message(parsed, f"{name}: {found[0]!a} became U+FFFD")
            self.exported += 1
            self.unused.update(unused)
            yield elements
        self.has_failed |= self._source.has_failed
