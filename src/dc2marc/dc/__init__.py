"""Dublin Core: the Description, its vocabulary, and what its values mean."""
