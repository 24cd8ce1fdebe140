"""Where bytes come from: files, directories, standard input and the web."""

DRAFT_PREFIX = ".dc2marc-"  # of an output while it is written, which is never an input
