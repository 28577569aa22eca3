"""The topic "Evidence"."""

from cfslib.ui.pages.evidence.page import dashboard

__all__ = ["dashboard"]
