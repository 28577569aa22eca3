"""The Direct Strength Method of AISI S100-16."""
