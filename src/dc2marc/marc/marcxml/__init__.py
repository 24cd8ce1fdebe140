"""MARCXML."""

NAMESPACE = "http://www.loc.gov/MARC21/slim"
OPENING = f'<?xml version="1.0" encoding="UTF-8"?>\n<collection xmlns="{NAMESPACE}">\n'.encode()
CLOSING = b"</collection>\n"
# The schema has no place for BLCMP's levels, but allows a processing instruction before a field.
LEVEL_INSTRUCTION = "marc-level"
