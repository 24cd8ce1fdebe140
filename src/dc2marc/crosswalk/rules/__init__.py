"""The language of a crosswalk: rules, templates, placeholders and functions."""
