"""From inputs to results: one at a time, in order, whatever goes wrong with one."""
