"""The recipe of the glyph network: typeset lines, damage them, cut them as the reader does, and train."""
