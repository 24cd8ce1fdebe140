"""Bring a collection up to date: fetch its sources, and map what they gave."""
