"""The workbench and the HTTP API. What a caller sends is only ever parsed in a worker process."""
