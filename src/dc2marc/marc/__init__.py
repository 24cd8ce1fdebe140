"""MARC records: their model, and how to read, check and write them.

A "form" is a serialization: ISO 2709, MARCXML, MARC-in-JSON or .mrk. Each has a folder. A "dialect"
is a variety of MARC, such as MARC 21 or UNIMARC. A "finding" is an error or a warning about a
record or a file.
"""
