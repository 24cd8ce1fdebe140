"""Where bytes come from: files, directories, standard input and the web."""

DRAFT_PREFIX = ".dc2marc-"  # marks an output that is being written; never read as an input
