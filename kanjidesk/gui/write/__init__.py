"""The Write pane: ink in, text out."""
