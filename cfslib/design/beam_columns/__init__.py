"""Proposals for open beam-columns: Hasanali et al. (2022, 2023)."""
