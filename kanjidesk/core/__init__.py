"""Records, errors and resources that every other layer shares."""
