"""Checks, before a run starts, that the crosswalk's records can have the chosen character set."""

from dc2marc.dc.description import Description, Statement
from dc2marc.errors import RecordError, UsageError
from dc2marc.marc.charsets import UTF_8
from dc2marc.marc.declaration import declare
from dc2marc.marc.dialects import dialect_of
from dc2marc.pipeline.conversion import Pipeline
from dc2marc.readers.input import loaded_input


def require_charset(pipeline: Pipeline, charset: str) -> None:
    """Raise UsageError if the dialect of the pipeline's records cannot declare this character set.

    A crosswalk does not name its dialect, so a trial record is made to find it.
    """
    if charset == UTF_8:
        return
    trial = loaded_input("", Description((Statement("title", "Trial record"),)))
    if record := pipeline.convert(trial).result.record:
        try:
            declare(record, dialect_of(record), charset)
        except RecordError as cause:
            raise UsageError(
                f"the charset {charset} does not suit the crosswalk: {cause}"
            ) from None
