"""The state file, which lets a harvest resume and write only what has changed."""
