"""The inputs of the benchmarks, generated from a seed or copied from the user's own files."""
