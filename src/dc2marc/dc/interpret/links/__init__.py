"""Steps for identifiers, web addresses and related resources."""
