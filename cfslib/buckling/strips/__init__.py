"""The finite strip solver: the mesh, its matrices, and the certified lowest mode."""
