"""Readers of DataCite XML, and of the OpenAIRE and OAPEN formats that are built on it."""
