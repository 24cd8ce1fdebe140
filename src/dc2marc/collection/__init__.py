"""A collection: one file with sources, records, a cataloguer's corrections, and deliveries.

The command line, the workbench and the OAI-PMH feed are three fronts on this package.
"""
