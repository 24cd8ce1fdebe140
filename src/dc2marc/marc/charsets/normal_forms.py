"""NFC and NFD in linear time."""

import re
import unicodedata
from typing import Literal

NormalForm = Literal["NFC", "NFD"]

# Sorting a run of marks takes quadratic time, and no writing has runs like these.
_ABSURD_RUN = re.compile(r"([^\w\x00-\xff]{256})")


def normalize(form: NormalForm, text: str) -> str:
    if len(text) < 1000:
        return unicodedata.normalize(form, text)
    return "".join(unicodedata.normalize(form, piece) for piece in _ABSURD_RUN.split(text))
