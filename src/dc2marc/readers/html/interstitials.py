"""Recognises pages that stand in front of a resource, such as a bot check or a sign-on page.

Servers send these with status 200, so only the markup can tell. A page is judged only if its
metadata describes no work. The signs are listed in interstitials.toml.
"""

import re
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple
from urllib.parse import urlsplit

from dc2marc.dc.description import Description
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.values.addresses import resolve
from dc2marc.errors import InputError
from dc2marc.readers.html.outline import Outline, outline_of, text_length
from dc2marc.readers.html.refresh import MAX_NOTICE_CHARACTERS, MAX_REFRESH_SECONDS, parse_refresh

# Lengths of the text in the main part of a page.
_EMPTY = 40  # room for "Loading, please wait"
_BARE = 200  # a heading and a sentence or two
_SHORT = 1500
_FEW_LINKS = 3
_MAX_TAG_CHARACTERS = 500

_NOINDEX = lazy_pattern(r"^meta (?=.*\bname=robots ).*\b(?:noindex|none)\b", re.M)
_TITLE_SEPARATOR = lazy_pattern(r"\s[-–—·»]\s|[|:]")
_SCRIPT_WITH_SOURCE = lazy_pattern(r"^script .*\bsrc=", re.M)


class _Signs(NamedTuple):
    """One table of interstitials.toml."""

    name: str
    advice: str
    products: dict[str, list[str]] = {}  # noqa: RUF012
    controls: Iterable[str] = ()
    titles: Iterable[str] = ()
    phrases: Iterable[str] = ()
    scripts: Iterable[str] = ()


def refuse_interstitial(markup: bytes, description: Description) -> None:
    """Raise InputError, with advice, if the page is not the resource that was asked for."""
    if not (outline := outline_of(markup)):
        return
    page = _ShortPage(outline, description)
    gates = [_signs()[kind] for kind in ("bot-check", "sign-on", "consent", "maintenance")]
    for signs in gates:
        if product := page.product(signs):
            raise _refusal(signs, product)
    if target := page.refresh_target():
        raise InputError(f"only a redirect (META refresh) to {target}; convert that page instead")
    for signs in gates:
        if page.has_two_signs(signs):
            raise _refusal(signs)
    if page.is_shell(shell := _signs()["shell"]):
        raise _refusal(shell, page.product(shell))
    if page.only_reloads(reloading := _signs()["reloading"]):
        raise _refusal(reloading)
    if page.is_unindexed_notice():
        raise _refusal(_signs()["notice"])


def _refusal(signs: _Signs, product: str = "") -> InputError:
    what = f"{signs.name} ({product})" if product else signs.name
    return InputError(f"{what}, not the resource; {signs.advice}")


@cache
def _signs() -> dict[str, _Signs]:
    import tomllib

    tables = tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8"))
    return {kind: _Signs(**table) for kind, table in tables.items()}


class _ShortPage:
    """Answers questions about a page that shows little text."""

    def __init__(self, outline: Outline, description: Description) -> None:
        self._outline = outline
        self._description = description
        self._tags = _as_lines(outline.tags)
        self._main_tags = _as_lines(outline.main_tags)
        self._length = text_length(outline.text)
        # Some sites put the whole page into one form.
        self._length_with_forms = self._length + text_length(outline.form_text)
        refresh = parse_refresh(outline.refresh)
        self._refresh = refresh if refresh and refresh.seconds <= MAX_REFRESH_SECONDS else None
        # A real page may ask not to be indexed too, so this is a sign only if no item is named.
        self._is_noindex = bool(_NOINDEX.search(self._tags)) and not self._names_its_item()

    def product(self, signs: _Signs) -> str:
        """Return the name of the product that made this page, or ""."""
        # An address in a link says nothing about the page that holds the link.
        tags = [tag for tag in self._outline.tags if not tag.startswith("a ")]
        code = "\n".join([*tags, *self._outline.scripts])
        found = (name for name, marks in signs.products.items() if any(m in code for m in marks))
        return "" if self._outline.has_article else next(found, "")

    def refresh_target(self) -> str:
        """Return where a page leads that does nothing else, or ""."""
        if not self._refresh or self._length_with_forms > MAX_NOTICE_CHARACTERS:
            return ""
        written, address = self._refresh.reference, self._description.address
        target = (resolve(written, address) or written) if written and address else written
        return "" if target == address else target

    def has_two_signs(self, signs: _Signs) -> bool:
        """Tell whether the page has a sign of this kind, and any second sign."""
        outline = self._outline
        if self._length > _SHORT:
            return False
        text = f"{outline.text} {outline.form_text} {outline.noscript_text} ".lower()
        has_control = _is_found(signs.controls, self._main_tags)
        has_title = self._length_with_forms > 0 and any(
            re.fullmatch("|".join(signs.titles), part) for part in self._title_parts()
        )
        own_signs = has_control + has_title + _is_found(signs.phrases, text)
        if outline.has_article:
            return own_signs > 1
        is_bare = self._length <= _BARE and self._length_with_forms <= MAX_NOTICE_CHARACTERS
        return own_signs > 0 and own_signs + self._is_noindex + is_bare > 1

    def is_shell(self, signs: _Signs) -> bool:
        """Tell whether the page shows nothing until its scripts have run."""
        outline = self._outline
        has_heading = bool(re.search("^h[12] ", self._main_tags, re.M))
        if self._length_with_forms > _EMPTY or has_heading or outline.has_media:
            return False
        has_script = any(outline.scripts) or bool(_SCRIPT_WITH_SOURCE.search(self._tags))
        has_root = _is_found(signs.controls, self._tags)
        asks_for_script = "javascript" in outline.noscript_text.lower()
        is_empty = bool(self.product(signs)) or (has_script and (has_root or asks_for_script))
        return is_empty and not self._names_its_item()

    def only_reloads(self, signs: _Signs) -> bool:
        """Tell whether the page shows next to nothing, and soon loads itself or another page."""
        outline = self._outline
        # The page of a web camera has only a picture, and reloads itself too.
        has_picture = outline.has_media or bool(re.search("^img ", self._main_tags, re.M))
        if self._length_with_forms > _EMPTY or has_picture or outline.has_article:
            return False
        reloads = bool(self._refresh) or _is_found(signs.scripts, "\n".join(outline.scripts))
        return reloads and not self._names_its_item()

    def is_unindexed_notice(self) -> bool:
        """Tell whether the page has next to no content, and asks not to be indexed."""
        outline = self._outline
        has_content = outline.has_media or outline.has_article or outline.links > _FEW_LINKS
        is_described = any(
            statement.element in ("creator", "description", "date") and statement.value.strip()
            for statement in self._description.statements
        )
        is_bare = self._length_with_forms <= _BARE and not (has_content or is_described)
        shows_anything = bool(outline.text or outline.scripts)
        return self._is_noindex and is_bare and shows_anything

    def _title_parts(self) -> Iterator[str]:
        for heading in self._outline.headings:
            for part in _TITLE_SEPARATOR.split(heading[:_MAX_TAG_CHARACTERS].lower()):
                yield part.strip(" .!?…")

    def _names_its_item(self) -> bool:
        """Tell whether the server wrote the metadata for this address, not for all its pages."""
        statements = self._description.statements
        if any(
            s.term == "site.page" and s.value.lower() not in ("", "website") for s in statements
        ):
            return True
        paths = {_path(s.value) for s in statements if s.element == "identifier"} - {""}
        address = self._description.address
        has_own_title = any(s.term == "title" and s.origin.vocabulary != "html" for s in statements)
        return has_own_title and (_path(address) in paths if address else bool(paths))


def _as_lines(tags: list[str]) -> str:
    return "\n".join(tag[:_MAX_TAG_CHARACTERS].replace("\n", " ") for tag in tags)


def _is_found(patterns: Iterable[str], text: str) -> bool:
    return any(re.search(pattern, text, re.M) for pattern in patterns)


def _path(address: str) -> str:
    try:
        return urlsplit(address).path.strip("/")
    except ValueError:
        return ""
