"""What the list and the header show of a collection."""

from dc2marc.collection.deliveries import waiting_counts
from dc2marc.collection.file import Collection
from dc2marc.collection.harvest.fetching import open_failures
from dc2marc.collection.harvest.log import is_harvesting, read_harvests
from dc2marc.collection.harvest.mapping import count_pending
from dc2marc.collection.records.listing import totals
from dc2marc.web.collections.background import BackgroundWork
from dc2marc.web.collections.directory import CollectionDirectory
from dc2marc.web.jobs import Json


def read_status(directory: CollectionDirectory, background: BackgroundWork, name: str) -> Json:
    """Return the counts of a collection, and the work that is under way on it."""
    file = directory.file(name)
    # The work is looked at first, so that the counts are final whenever it is said to be over.
    harvest: str | None = background.state(file, "harvest")
    mapping, harvest_failure = background.state(file, "map"), background.failure(file, "harvest")
    failure = harvest_failure or background.failure(file, "map")
    with directory.open(name) as collection:
        if not harvest and is_harvesting(collection):
            harvest = "elsewhere"
        work = {"harvest": harvest, "mapping": mapping, "error": failure}
        return {
            "name": name,
            **work,
            "has_harvest_failed": bool(harvest_failure),
            **_counts(collection),
        }


def _counts(collection: Collection) -> Json:
    with collection.reading():
        found = totals(collection)
        return {
            "records": found.by_status.total() - found.by_status["withdrawn"],
            "needs_review": found.needs_review,
            "held": found.by_status["held"],
            "waiting": waiting_counts(collection),
            "pending": count_pending(collection),
            "sources": collection.value("SELECT count() FROM sources"),
            "failures": sum(open_failures(collection).values()),
            "last_harvest": next((h._asdict() for h in read_harvests(collection, 1)), None),
        }
