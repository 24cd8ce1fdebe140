"""The jobs on collections that read untrusted input, and so run in limited workers."""
