"""Names of persons and bodies: finding them in a value, and putting them in catalogue form."""
