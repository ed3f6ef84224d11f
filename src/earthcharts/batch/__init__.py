"""A sheet of cases in, the same sheet with results out."""
