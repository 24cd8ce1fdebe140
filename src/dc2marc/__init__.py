"""Turn the Dublin Core in web pages into MARC records."""
