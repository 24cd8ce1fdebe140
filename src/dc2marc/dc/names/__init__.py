"""Find the names of persons and bodies in a value, and put them in catalogue form."""
