"""What the user has taught and corrected, in SQLite."""
