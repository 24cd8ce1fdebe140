"""The reverse crosswalk, from MARC 21 to unqualified Dublin Core."""
