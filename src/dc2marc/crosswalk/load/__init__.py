"""Find and read the YAML files of a crosswalk."""
