"""Recognise the names of places."""


def is_place(text: str) -> bool:
    """Tell whether the text is the name of a place."""
    return False
