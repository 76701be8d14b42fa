"""The Read pane: widgets that show a document of ``proof`` and correct it."""
