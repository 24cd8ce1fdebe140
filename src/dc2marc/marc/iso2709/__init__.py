"""ISO 2709, the exchange format. Every length and position counts bytes, not characters.

We do not use pymarc's reader and writer. Its reader trusts the record length and the directory, so
one wrong length ends the file, and it cannot repair a record. Its writer gives corrupt output for a
field or record that is too long. Neither knows BLCMP's directory.
"""

SUBFIELD_DELIMITER = b"\x1f"
FIELD_TERMINATOR = b"\x1e"
RECORD_TERMINATOR = b"\x1d"
MAX_RECORD_BYTES = 99_999
# With the usual entry map, 450.
ENTRY_BYTES = 12
MAX_FIELD_BYTES = 9_999
