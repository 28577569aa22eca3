"""The effective section of EN 1993-1-3, and its member checks."""
