"""Parse single values, such as a date, a language or an identifier."""
