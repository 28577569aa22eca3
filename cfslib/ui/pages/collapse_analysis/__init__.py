"""The topic "Collapse analysis"."""

from cfslib.ui.pages.collapse_analysis.page import dashboard

__all__ = ["dashboard"]
