"""The command line: the only part of dc2marc that prints."""

from dc2marc.cli.app import main

__all__ = ["main"]
