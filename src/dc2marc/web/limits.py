"""How much one caller can ask for."""

from dataclasses import dataclass

KIB = 2**10
MIB = 2**20


@dataclass(frozen=True, slots=True, kw_only=True)
class Limits:
    body_bytes: int = 16 * MIB  # of a request, and of a document once it is unpacked
    header_bytes: int = 32 * KIB  # with the address
    draft_bytes: int = 256 * KIB
    records: int = 2_000  # converted from one document, or downloaded together
    findings: int = 5_000  # listed for one file; all are counted
    seconds: float = 30  # for a job, and again for the wait before it
    preview_seconds: float = 5  # for a job that the typing of a crosswalk sets off
    worker_bytes: int = 512 * MIB
    answer_bytes: int = 64 * MIB
    fetchers: int = 8
    draft_workers: int = 2
    waiting: int = 24  # requests, for each kind of worker
    connections: int = 200
    idle_seconds: int = 30  # of silence, before a connection is closed
    kept_bytes: int = 64 * MIB  # of pages that the workbench has fetched
    kept_seconds: float = 900


def in_units(size: int) -> str:
    return f"{size / MIB:g} MiB" if size >= MIB else f"{size / KIB:g} KiB"
