"""--doi: fill the gaps in a description from what Crossref or DataCite has for its DOI."""
