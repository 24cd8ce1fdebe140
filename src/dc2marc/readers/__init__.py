"""The readers, which turn the bytes of a page or file into Descriptions. See registry.py."""
