"""The character sets of MARC records."""

from collections.abc import Callable

UTF_8 = "utf-8"
MARC_8 = "marc-8"
ISO_5426 = "iso-5426"

TextEncoder = Callable[[str], bytes]
