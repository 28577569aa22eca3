"""Thin-walled beam elements: a span's moments, twist and overall buckling."""
