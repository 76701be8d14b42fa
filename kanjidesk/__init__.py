"""Write kanji with a pen and read scanned Japanese pages."""
