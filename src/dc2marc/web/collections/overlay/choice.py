"""The crosswalk of a collection as the browser knows it: by a name, and never by its path."""

import os
from dataclasses import replace
from pathlib import PurePath

from dc2marc.collection.settings import Settings
from dc2marc.crosswalk.load.installed import InstalledCrosswalks
from dc2marc.web.collections.overlay.form import start_overlay
from dc2marc.web.collections.overlay.text import read_data


def crosswalk_name(settings: Settings, installed: InstalledCrosswalks) -> str:
    """Return the name of the crosswalk under the overlay. It need not be an installed one."""
    for name in installed.names:
        if installed.location(name) == settings.crosswalk:
            return name
    name = PurePath(settings.crosswalk).name
    return f".{os.sep}{name}" if name in installed.names else name


def editable_overlay(settings: Settings, installed: InstalledCrosswalks) -> str:
    """Return the overlay as the form and Tune edit it, with all the crosswalk's settings in it."""
    name = crosswalk_name(settings, installed)
    return start_overlay(settings.overlay, name, settings.crosswalk_settings)


def with_overlay(settings: Settings, overlay: str, installed: InstalledCrosswalks) -> Settings:
    """Return the settings with an edited overlay, whose `extends` may choose another crosswalk."""
    own_name = crosswalk_name(settings, installed)
    name = str(read_data(overlay).get("extends", own_name))
    crosswalk = settings.crosswalk if name == own_name else installed.location(name)
    return replace(settings, crosswalk=crosswalk, crosswalk_settings={}, overlay=overlay)
