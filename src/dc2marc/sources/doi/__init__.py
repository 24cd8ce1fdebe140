"""Crossref, DataCite and doi.org: their addresses, their limits, and a cache of their replies."""
