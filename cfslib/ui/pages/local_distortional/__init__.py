"""The topic "L-D interaction"."""

from cfslib.ui.pages.local_distortional.page import dashboard

__all__ = ["dashboard"]
