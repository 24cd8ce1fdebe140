"""The facts of the formats, as data files."""

from configparser import ConfigParser, ExtendedInterpolation
from functools import cache
from importlib.resources import files


@cache
def read_table(name: str) -> ConfigParser:
    table = ConfigParser(delimiters="=", interpolation=ExtendedInterpolation())
    table.read_string(files(__name__).joinpath(f"{name}.ini").read_text(encoding="utf-8"))
    return table
