"""Collections in the workbench: where they are kept, the work on them, and their routes."""
