"""Turn bytes into text: find the encoding, and decode with it."""
