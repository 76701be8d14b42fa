"""Seeded recipes that build the files in resources/."""
