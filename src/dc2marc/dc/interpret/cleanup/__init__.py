"""Steps that clean the statements of any element, before and after the other steps."""
