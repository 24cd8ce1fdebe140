"""The character sets of MARC records."""

UTF_8 = "utf-8"
MARC_8 = "marc-8"
ISO_5426 = "iso-5426"
