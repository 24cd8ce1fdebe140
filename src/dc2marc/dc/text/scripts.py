"""Writing systems."""

import unicodedata
from collections import Counter


def main_script(text: str) -> str:
    """Such as `latin`, `cyrillic` or `cjk`: the first word of its letters' Unicode names."""
    scripts = Counter(
        unicodedata.name(c, "").partition(" ")[0].lower() for c in text if c.isalpha()
    )
    # Japanese is mostly written in Chinese characters, and known by its kana.
    if scripts["hiragana"] or scripts["katakana"]:
        return "kana"
    return max(scripts, key=scripts.__getitem__, default="")
