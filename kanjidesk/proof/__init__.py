"""A document under correction: edits, replay, undo, look-alikes and search. No Qt."""

from kanjidesk.store.corrections import Frame, Kind, Outline

__all__ = ["Frame", "Kind", "Outline"]  # for the window, which does not import the store
