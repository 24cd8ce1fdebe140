"""The workbench and the HTTP API. Documents and crosswalks are parsed only in worker processes."""
