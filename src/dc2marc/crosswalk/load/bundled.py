"""Where the crosswalks that ship with dc2marc are."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parents[2]
_IN_WHEEL = _PACKAGE / "crosswalks"
DIRECTORY = _IN_WHEEL if _IN_WHEEL.is_dir() else _PACKAGE.parent.parent / "crosswalks"

# Not a crosswalk by itself: it lies under every crosswalk.
READING = "reading"


def bundled_files() -> dict[str, Path]:
    return {path.stem: path for path in sorted(DIRECTORY.glob("*.yaml"))}
