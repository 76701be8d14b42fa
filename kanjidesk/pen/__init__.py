"""Pen strokes to ranked candidates."""
