"""Glyph against glyph: the papers' six image methods."""
