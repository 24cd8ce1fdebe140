"""Who may use the stored collections: local requests, the password and sessions."""
