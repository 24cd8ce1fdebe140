"""Makes the check that the options ask for. This module is quick to import, unlike the check."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from dc2marc.errors import UsageError
from dc2marc.sources.http.options import FetchOptions

if TYPE_CHECKING:
    from dc2marc.pipeline.catalogue.check import CatalogueCheck


def catalogue_check(
    url: str | None, indexes: Sequence[str], *, skip_duplicates: bool, options: FetchOptions
) -> "CatalogueCheck | None":
    """Return the check, or None if no catalogue is named. A wrong option raises UsageError."""
    if url is None:
        if indexes or skip_duplicates:
            raise UsageError("--catalogue-index and --skip-duplicates go with --catalogue")
        return None
    from dc2marc.pipeline.catalogue.check import CatalogueCheck

    return CatalogueCheck(url, indexes, skip_duplicates=skip_duplicates, options=options)
