"""The workbook's own collapse simulations. They are no tests, and nobody has published them."""
