"""Where bytes come from: files, directories, standard input and the web."""
