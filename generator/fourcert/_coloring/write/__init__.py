"""Writing colorings."""
