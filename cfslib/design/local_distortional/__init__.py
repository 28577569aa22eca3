"""Columns in which local and distortional buckling interact: Martins et al. (2022)."""
