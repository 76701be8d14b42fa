"""The library's functions: engines joined to files and to the user's store."""
