"""Sources that stand for a whole collection: repositories, sitemaps and URL lists."""
