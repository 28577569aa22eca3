"""Many members at once: sweeps, and the search for the lightest."""
