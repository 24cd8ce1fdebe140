"""Steps that tell what a page says about its site from what it says about the item."""
