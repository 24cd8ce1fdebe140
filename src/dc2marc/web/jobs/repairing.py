"""Repairs an uploaded MARC file, and reports what was mended and what is left."""

from dataclasses import dataclass, field
from io import BytesIO
from typing import NamedTuple

from dc2marc.errors import RecordError
from dc2marc.marc.checks import check_parsed_record
from dc2marc.marc.findings import Finding
from dc2marc.marc.read.parsed import ParsedRecord
from dc2marc.marc.recoding import Recoder
from dc2marc.web.jobs.inspecting import MarcFile
from dc2marc.web.jobs.writing import Download, OutputOptions, require_records


@dataclass(slots=True)
class FindingList:
    """The number of some findings, and the messages of the first of them."""

    count: int = 0
    messages: list[str] = field(default_factory=list)

    def add(self, finding: Finding, place: str, max_messages: int) -> None:
        """Count the finding, and list it if there is room."""
        self.count += 1
        if len(self.messages) < max_messages:
            where = ", ".join(filter(None, (place, finding.tag and f"field {finding.tag}")))
            self.messages.append(f"{where}: {finding.message}")


class RepairedFile(NamedTuple):
    """The file to download, the faults that it no longer has, and the findings that it has."""

    download: Download
    mended: FindingList
    unmended: FindingList


def repair(
    file: MarcFile, output: OutputOptions, max_findings: int, _context: object
) -> RepairedFile:
    """Write the file's records again. A loss is a warning or an omission, and is never mended."""
    stream = BytesIO()
    omissions: list[str] = []
    warnings: list[str] = []
    mended, unmended = FindingList(), FindingList()

    def note_file_finding(finding: Finding) -> None:
        if finding.kind == "filler":
            mended.add(finding, "the file", max_findings)
        else:
            warnings.append(finding.message)

    with Recoder(stream, output.form, output.charset) as recoder:
        for parsed in file.parsed_records(note_file_finding):
            place = parsed.place()
            losses = [finding.message for finding in parsed.findings if finding.is_loss]
            try:
                messages = [*losses, *recoder.recode(parsed)]
            except RecordError as cause:
                omissions.append(f"{place}: {cause}")
                continue
            if parsed.is_lost:
                omissions.append(f"{place}: {'; '.join(messages)}")
                continue
            warnings.extend(f"{place}: {message}" for message in messages)
            saved = _read_back(parsed, output, file.dialect) if parsed.findings else parsed
            remaining = {(finding.kind, finding.tag) for finding in saved.findings}
            for finding in parsed.findings:
                if not finding.is_loss and (finding.kind, finding.tag) not in remaining:
                    mended.add(finding, f"record {parsed.number}", max_findings)
            for finding in check_parsed_record(saved):
                unmended.add(finding, f"record {parsed.number}", max_findings)
    download = require_records(Download(stream.getvalue(), recoder.count, omissions, warnings))
    return RepairedFile(download, mended, unmended)


def _read_back(parsed: ParsedRecord, output: OutputOptions, dialect: str) -> ParsedRecord:
    """Write the record alone and read it again, to see which of its faults have really gone."""
    form = "mrk" if output.form == "text" else output.form  # the tagged view cannot be read
    stream = BytesIO()
    try:
        with Recoder(stream, form, output.charset) as recoder:
            recoder.recode(parsed)
    except RecordError:  # the tagged view can show a record that .mrk cannot hold
        return parsed
    return next(MarcFile(stream.getvalue(), dialect=dialect).parsed_records())
