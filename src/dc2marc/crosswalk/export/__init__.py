"""The way back: MARC 21 to unqualified Dublin Core."""
