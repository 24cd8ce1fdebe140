"""Clean and compare text."""
