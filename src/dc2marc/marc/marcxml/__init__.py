"""MARCXML."""

NAMESPACE = "http://www.loc.gov/MARC21/slim"
OPENING = f'<?xml version="1.0" encoding="UTF-8"?>\n<collection xmlns="{NAMESPACE}">\n'.encode()
CLOSING = b"</collection>\n"
# The schema has no place for BLCMP's levels, but allows a processing instruction before a field.
LEVEL_INSTRUCTION = "marc-level"
# What XML 1.0 cannot hold, not even as a reference.
FORBIDDEN = "\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff"
