"""Convert inputs in worker processes or on a Dask cluster, and keep their order."""
