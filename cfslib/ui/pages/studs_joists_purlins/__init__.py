"""The topic "Studs, joists and purlins"."""

from cfslib.ui.pages.studs_joists_purlins.page import dashboard

__all__ = ["dashboard"]
