"""These modules check a wall to a design code. Each code is a table of factors, and one engine applies them all."""
