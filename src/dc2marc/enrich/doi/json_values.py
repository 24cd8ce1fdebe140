"""Take values from a service's JSON, in which any of them may be missing or of another type."""

from dc2marc.sources.doi.cache import JsonObject


def text_of(value: object) -> str:
    """Return a string or a number as text, and "" for anything else."""
    is_text = isinstance(value, str | int | float) and not isinstance(value, bool)
    return str(value).strip() if is_text else ""


def members_of(value: object) -> list[object]:
    """Return the members of a list. Any other value is the only member."""
    return value if isinstance(value, list) else [value]


def texts_of(value: object) -> list[str]:
    """Return the texts in a list, without the empty ones."""
    return [*filter(None, map(text_of, members_of(value)))]


def objects_of(value: object) -> list[JsonObject]:
    """Return the objects in a list."""
    return [member for member in members_of(value) if isinstance(member, dict)]


def object_of(value: object) -> JsonObject:
    """Return an object, or an empty one for anything else."""
    return value if isinstance(value, dict) else {}
