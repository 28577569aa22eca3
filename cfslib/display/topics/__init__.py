"""Figures that belong to one topic."""
