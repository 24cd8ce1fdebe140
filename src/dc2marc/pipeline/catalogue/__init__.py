"""Looks each record up in the library's catalogue, so that loading it makes no duplicate."""
