"""Groups of fields, and the states that fill them."""
