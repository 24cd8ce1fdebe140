"""Turn the Dublin Core in web pages into MARC records. Whatever is not named here is private."""

from importlib import import_module
from typing import TYPE_CHECKING

from dc2marc.errors import CrosswalkError, Dc2marcError, RecordError, UsageError
from dc2marc.version import __version__

if TYPE_CHECKING:
    from dc2marc.dc.description import Candidate
    from dc2marc.marc.record import ControlField, DataField, Record, Subfield
    from dc2marc.marc.writer import RecordWriter
    from dc2marc.pipeline.catalogue.findings import CatalogueFindings, CatalogueMatch
    from dc2marc.pipeline.converter import Converter
    from dc2marc.pipeline.result import Guess, Result, Unused

__all__ = [
    "Candidate",
    "CatalogueFindings",
    "CatalogueMatch",
    "ControlField",
    "Converter",
    "CrosswalkError",
    "DataField",
    "Dc2marcError",
    "Guess",
    "Record",
    "RecordError",
    "RecordWriter",
    "Result",
    "Subfield",
    "Unused",
    "UsageError",
    "__version__",
]

# Imported on first use, so that each command loads only what it needs.
_MODULES = {
    "Candidate": "dc.description",
    **dict.fromkeys(("ControlField", "DataField", "Record", "Subfield"), "marc.record"),
    "RecordWriter": "marc.writer",
    **dict.fromkeys(("CatalogueFindings", "CatalogueMatch"), "pipeline.catalogue.findings"),
    "Converter": "pipeline.converter",
    **dict.fromkeys(("Guess", "Result", "Unused"), "pipeline.result"),
}


def __getattr__(name: str) -> object:
    if name not in _MODULES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_MODULES[name]}"), name)
