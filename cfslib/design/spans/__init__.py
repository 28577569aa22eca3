"""A member as it is built: its web, its loads, and every check along its length."""
