"""Crosswalks: YAML rules that turn a Description into a Record.

The code holds no mapping to MARC tags. All of that is in the YAML files.
"""
