"""Elliptical hollow beams: Chen and Young (2019)."""
