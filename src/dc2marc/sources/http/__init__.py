"""Fetch addresses over HTTP, politely and within limits."""
