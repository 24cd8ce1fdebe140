"""What the contenders are given: invented from a seed, or copied from the user's own files."""
