"""Steps for what the resource is: its title, language, type, date and subjects."""
