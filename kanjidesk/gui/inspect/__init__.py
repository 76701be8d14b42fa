"""The inspector, which shows why a glyph matched a character."""
