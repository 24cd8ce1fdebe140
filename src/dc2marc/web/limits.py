"""How much one caller can ask for."""

from dataclasses import dataclass

KIB = 2**10
MIB = 2**20


@dataclass(frozen=True, slots=True, kw_only=True)
class Limits:
    """The limits on size, time and concurrency that protect the server."""

    body_bytes: int = 16 * MIB  # of a request, and of a document once it is unpacked
    header_bytes: int = 32 * KIB  # of the headers and the URL together
    draft_bytes: int = 256 * KIB  # of a crosswalk that is typed in the workbench
    records: int = 2_000  # converted from one document, or downloaded together
    findings: int = 5_000  # listed for one file; all are counted
    seconds: float = 30  # for a job, and separately for its wait for a free worker
    preview_seconds: float = 5  # for a job that runs while a crosswalk is being typed
    worker_bytes: int = 512 * MIB  # of memory, for each worker process
    answer_bytes: int = 64 * MIB  # of what one job returns
    fetchers: int = 8
    draft_workers: int = 2
    collection_workers: int = 2  # harvests at a time, and as many mappings
    collection_worker_bytes: int = 1024 * MIB  # of memory, for each of those
    stuck_seconds: float = 120  # for one step of theirs, such as matching a pattern
    probe_seconds: float = 90  # for looking at a source before it is added
    correcting_seconds: float = 600  # for taking the corrections from one edited file
    in_use_seconds: float = 5  # for which deleting a collection waits for others to close it
    schedule_seconds: float = 60  # between two looks at which harvests are due
    prepared_files: int = 16  # downloads that have been written, but not fetched
    waiting: int = 24  # requests that may wait, for each pool of workers
    connections: int = 200
    idle_seconds: int = 30  # of silence, before a connection is closed
    kept_bytes: int = 64 * MIB  # of the cache of pages that the workbench has fetched
    kept_seconds: float = 900
    sessions: int = 1_000  # at a time; one more ends the session that has been idle longest
    session_seconds: float = 12 * 3600
    session_idle_seconds: float = 2 * 3600
    sign_in_bytes: int = 4 * KIB  # of the form that holds the password
    wrong_passwords: int = 100  # from all clients together
    wrong_passwords_per_client: int = 10
    wrong_password_seconds: float = 900  # for which a wrong password counts
    feed_records: int = 100  # in one response of a feed
    feed_bytes: int = 4 * MIB  # a response ends with the record that reaches this size
    feed_wait_seconds: float = 10  # for a change of the collection that is under way


def in_units(size: int) -> str:
    """Format a number of bytes as KiB or MiB."""
    return f"{size / MIB:g} MiB" if size >= MIB else f"{size / KIB:g} KiB"
