"""MARC-in-JSON."""

LEVELS = "levels"  # BLCMP's, one for each field; the format itself has no place for them
