"""The Read pane: a desk for proofreading scanned pages."""
