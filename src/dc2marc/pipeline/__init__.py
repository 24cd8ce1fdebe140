"""From inputs to results: in order, whoever does the work and whatever goes wrong with one."""
