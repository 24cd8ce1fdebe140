"""Optional steps that make a record fuller than its source, from DOIs and authority files."""
