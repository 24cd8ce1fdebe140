"""The records of a collection, and what a cataloguer does with them."""
