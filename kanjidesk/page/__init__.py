"""A page image to blocks, lines and characters."""
