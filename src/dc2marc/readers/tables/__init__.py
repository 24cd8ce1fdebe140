"""Spreadsheets, with one record in each row."""
