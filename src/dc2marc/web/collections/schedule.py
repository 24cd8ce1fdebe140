"""Harvests each collection that has a schedule, whenever it is due."""

import logging
import threading
import time
from contextlib import suppress
from pathlib import Path

from dc2marc.collection.file import Collection
from dc2marc.collection.harvest.fetching import last_full_harvest
from dc2marc.collection.harvest.log import is_harvesting
from dc2marc.collection.settings import read_settings
from dc2marc.errors import describe_bug
from dc2marc.web.collections.background import BackgroundWork
from dc2marc.web.collections.directory import CollectionDirectory, open_collection
from dc2marc.web.problems import ProblemError

_log = logging.getLogger(__name__)


class Schedule:
    """Counts the hours from the start of a harvest, so one that fails is not repeated at once."""

    def __init__(self, directory: CollectionDirectory, background: BackgroundWork) -> None:
        self._directory = directory
        self._background = background
        # A harvest may fail before it has noted its start in the file.
        self._attempts: dict[Path, float] = {}
        self._is_stopped = threading.Event()

    def start(self, seconds_between_checks: float) -> None:
        """Check now, and then at intervals, until `stop` is called."""
        threading.Thread(target=self._run, args=[seconds_between_checks], daemon=True).start()

    def stop(self) -> None:
        self._is_stopped.set()

    def harvest_due(self, now: float) -> None:
        """Start the harvests that are due at this time. A damaged collection is passed over."""
        for file in self._directory.files().values():
            with suppress(ProblemError), open_collection(file) as collection:
                due = self.next_harvest(file, collection)
                is_busy = self._background.state(file, "harvest") or is_harvesting(collection)
                if due is not None and due <= now and not is_busy:
                    self._attempts[file] = now
                    self._background.harvest(file)

    def next_harvest(self, file: Path, collection: Collection) -> float | None:
        """Return when a harvest is due, in seconds since 1970, or None if there is no schedule."""
        hours = read_settings(collection).harvest_hours
        if not hours or not collection.value("SELECT 1 FROM sources"):
            return None
        return max(last_full_harvest(collection), self._attempts.get(file, 0)) + hours * 3600

    def _run(self, seconds: float) -> None:
        while True:
            try:
                self.harvest_due(time.time())
            except ProblemError:
                pass  # the directory cannot be read, which the workbench tells its users
            except Exception as error:
                _log.error("%s", describe_bug(error))
            if self._is_stopped.wait(seconds):
                return
