"""Read authority files as streams. The format is detected from the content."""
