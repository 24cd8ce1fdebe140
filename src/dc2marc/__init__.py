"""Turn the Dublin Core in web pages into MARC records. Whatever is not named here is private."""

from dc2marc.errors import CrosswalkError, Dc2marcError, RecordError
from dc2marc.marc.record import ControlField, DataField, Record, Subfield
from dc2marc.marc.writer import RecordWriter
from dc2marc.pipeline.converter import Converter
from dc2marc.pipeline.result import Result
from dc2marc.version import __version__

__all__ = [
    "ControlField",
    "Converter",
    "CrosswalkError",
    "DataField",
    "Dc2marcError",
    "Record",
    "RecordError",
    "RecordWriter",
    "Result",
    "Subfield",
    "__version__",
]
