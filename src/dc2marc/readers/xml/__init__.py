"""Reads records in XML. documents.py is the place to start."""
