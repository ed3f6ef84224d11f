"""Compute the results for a sheet of cases, and return the same sheet with them."""
