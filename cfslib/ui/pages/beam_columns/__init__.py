"""The topic "Beam-columns"."""

from cfslib.ui.pages.beam_columns.page import dashboard

__all__ = ["dashboard"]
