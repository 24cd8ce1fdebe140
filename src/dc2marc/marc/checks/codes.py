"""The MARC code lists for languages, countries and geographic areas."""

from collections.abc import Iterator

from dc2marc.marc.findings import Finding, error, warning

_LISTS = {"language": "LANGUAGE", "country": "COUNTRY", "geographic area": "GEOG_AREA"}
# Added to the lists since marc-lint copied them.
_NEWER = {"language": ("cnr",), "country": ("gg", "im", "je"), "geographic area": ()}


def check_code(kind: str, code: str, where: str, tag: str) -> Iterator[Finding]:
    """Yield a finding if `code` is obsolete, or is not in the code list named by `kind`."""
    from marc_lint import code_data

    if code in getattr(code_data, f"{_LISTS[kind]}_CODES") or code in _NEWER[kind]:
        return
    if code in getattr(code_data, f"OBSOLETE_{_LISTS[kind]}_CODES"):
        yield warning("obsolete", f"{where}: the {kind} code {code!r} is obsolete", tag)
    else:
        yield error("code", f"{where}: {code!r} is no MARC {kind} code", tag)
