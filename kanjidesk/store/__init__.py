"""The user's data folder: what was taught and corrected, in SQLite, and a cache of readings."""
