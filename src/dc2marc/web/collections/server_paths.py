"""Keeps the server's directories out of the answers about a collection.

The command line can give a collection files as its sources and its crosswalk, and messages then
name them. The browser gets each path only from the name of that file or directory onwards.
"""

import json
import os
import re
from contextlib import suppress
from functools import partial
from http import HTTPStatus
from pathlib import PurePath

from flask import Response, request

from dc2marc.collection.file import Collection
from dc2marc.collection.settings import read_settings
from dc2marc.collection.sources import read_sources
from dc2marc.crosswalk.load.layers import BUNDLED_DIRECTORY
from dc2marc.web.problems import ProblemError
from dc2marc.web.service import current_service
from dc2marc.web.wording import MESSAGE_KEYS, with_texts_changed

_KEYS = MESSAGE_KEYS | {"file", "name", "source"}


def hide_paths(response: Response) -> Response:
    """Remove the directories from the messages and names in a JSON answer."""
    name = (request.view_args or {}).get("name")
    if name is None or not response.is_json or "Content-Disposition" in response.headers:
        return response
    if response.status_code in (HTTPStatus.UNAUTHORIZED, HTTPStatus.FORBIDDEN):
        return response  # a stranger must not make the server open a collection
    with suppress(ProblemError), current_service().collections.open(name) as collection:
        pattern = directory_pattern(collection)
        changed = with_texts_changed(response.get_json(), _KEYS, partial(pattern.sub, ""))
        response.set_data(json.dumps(changed))
    return response


def directory_pattern(collection: Collection) -> re.Pattern[str]:
    """Return a pattern for the directories of all files that the collection uses."""
    settings, sources = read_settings(collection), read_sources(collection).values()
    kept = collection.property("crosswalk files") or {"own": []}
    files: list[str | PurePath] = [
        BUNDLED_DIRECTORY / "any.yaml",
        collection.file,
        settings.crosswalk,
        settings.authorities,
        *(file for file, _ in kept["own"]),
        *(source.places[0] for source in sources if source.kind in ("path", "url-list")),
    ]
    parents = {f"{path.parent}{os.sep}" for path in map(PurePath, files) if path.parent.name}
    longest_first = map(re.escape, sorted(parents, key=len, reverse=True))
    return re.compile(rf"(?<![\w./-])(?:{'|'.join(longest_first)})")  # but not in an address
