"""Round hollow beam-columns: Ma et al. (2022)."""
