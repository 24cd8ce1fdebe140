"""Rewords messages for the browser, where advice about command-line flags is of no use.

The rest of dc2marc words its messages for the command line. `reword_response` rewords every JSON
answer to the workbench, so a route only has to put its messages under one of MESSAGE_KEYS. A test
fails if the source gains a message that names a flag and has no entry here.
"""

import json
import re
from collections.abc import Callable, Container

from flask import Response

from dc2marc.web.protection import is_for_workbench

# Only texts under these keys are reworded, so that the text of a record never changes.
MESSAGE_KEYS = frozenset(
    {"cause", "detail", "omissions", "remark"}
    | {
        noun + ending
        for noun in ("error", "hint", "message", "notice", "reason", "warning")
        for ending in ("", "s")
    }
)

# Each pattern matches one piece of advice. Advice that nobody can follow in the browser is removed.
REWORDINGS = {
    # Reading and writing
    r"give --encoding": "name its encoding",
    r"\(--encoding overrules this\)": "(if that is wrong, name the encoding)",
    r"MARCXML \(--to xml\)": "the form MARCXML",
    r"write it again with -o FILE": "have the program that made it write straight to a file",
    r"which `dc2marc recode` converts": "so open it in Inspect",
    r"use --set ([\w-]+)=\S+": r"fill in the setting \1",
    r"map them with `names` in a crosswalk": "say what they mean in a collection's Settings",
    r"`names` in a crosswalk can map them": "a collection's Settings can say what they mean",
    # Harvesting
    r"; to accept the new one, add the line .*, and run again": "",
    r"give its address to --sitemap": "add its address to a collection",
    r"`dc2marc --oai ADDRESS` harvests": "a collection with the repository's address harvests",
    r"another --oai-prefix": "another format",
    r"name one with --oai-prefix": "name the format",
    r"--oai-prefix (\S+) may give fuller records; --oai-prefix .* without this hint": (
        r"the format \1 may give fuller records"
    ),
    r"--list shows the formats that it has": "choose another format",
    r"; --list shows all sets": "",
    r", so --deleted finds none": "",
    r"(; )?--withdraw-missing, with --state, finds the records that have vanished": "",
    r"run the same command again|use --state": "harvest again",
    r"try --delay or --header, or OAI-PMH": "try OAI-PMH",
    r"the addresses on the command line": "the addresses that were added",
    r"; to convert a DOI, add --doi": "",
    # What only the operator can do
    r"run once with (--withdraw-missing \S+)": (
        r"the person who runs the server can harvest once with \1"
    ),
    r"--catalogue-index \S+=INDEX": r"\g<0> (a flag for the person who runs the server)",
    r"; make it with `dc2marc authorities add`|; `dc2marc authorities add` makes one": "",
    r"the cache for --doi: (.*); set ": (
        r"the cache for DOIs: \1; the person who runs the server can set "
    ),
    r"the operator can (allow it with --allow-fetch|add --server-name)": (
        r"the person who runs the server can \1"
    ),
}
_ANY_ADVICE = "|".join(REWORDINGS)


def for_browser(message: str) -> str:
    """Return the message with its advice worded for someone who uses the workbench."""
    for pattern, replacement in REWORDINGS.items():
        message = re.sub(pattern, replacement, message)
    return message


def reword_response(response: Response) -> Response:
    """Reword the messages in a JSON answer to the workbench. Other answers stay as they are."""
    is_json_body = response.is_json and not response.is_streamed
    is_download = "Content-Disposition" in response.headers
    if is_json_body and not is_download and is_for_workbench():
        body = response.get_data(as_text=True)
        if re.search(_ANY_ADVICE, body):
            reworded = with_texts_changed(json.loads(body), MESSAGE_KEYS, for_browser)
            response.set_data(json.dumps(reworded))
    return response


def with_texts_changed(
    value: object, keys: Container[str], change: Callable[[str], str], *, is_wanted: bool = False
) -> object:
    """Return a JSON value in which the texts under these keys, at any depth, are changed."""
    match value:
        case str() if is_wanted:
            return change(value)
        case list():
            return [with_texts_changed(item, keys, change, is_wanted=is_wanted) for item in value]
        case dict():
            return {
                key: with_texts_changed(item, keys, change, is_wanted=key in keys)
                for key, item in value.items()
            }
    return value
