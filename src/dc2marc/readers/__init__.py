"""Bytes to Descriptions."""
