"""Tables of facts from the MARC standards, kept as .ini files."""

from configparser import ConfigParser, ExtendedInterpolation
from functools import cache
from importlib.resources import files


@cache
def read_table(name: str) -> ConfigParser:
    """Return the parsed file `name`.ini from this folder."""
    table = ConfigParser(delimiters="=", interpolation=ExtendedInterpolation())
    table.read_string(files(__name__).joinpath(f"{name}.ini").read_text(encoding="utf-8"))
    return table
