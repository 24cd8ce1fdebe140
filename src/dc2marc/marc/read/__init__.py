"""What the readers of all MARC forms share: detection, decoding and repair."""
