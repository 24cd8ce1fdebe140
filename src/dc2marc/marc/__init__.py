"""MARC records, and the forms they are written in."""
