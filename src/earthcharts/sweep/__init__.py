"""Evaluate grids of cases in chunks, store them as parquet or CSV, and look up or interpolate stored values."""
