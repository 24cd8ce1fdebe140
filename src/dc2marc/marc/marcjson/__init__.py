"""MARC-in-JSON."""

# Our own member for BLCMP's levels, one for each field. MARC-in-JSON has no place for them.
LEVELS = "levels"
