"""Crosswalks: YAML rules that turn a Description into a Record. No tag is written in here."""
