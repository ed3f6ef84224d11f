"""A sheet of cases in, and the same sheet with results out."""
