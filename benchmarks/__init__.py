"""Benchmarks of whole processes. docs/performance.md has the method and the figures."""
