"""Readers of the XML formats that have a row in `registry.XML_FORMATS`."""
