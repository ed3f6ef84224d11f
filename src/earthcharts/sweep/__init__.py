"""Grids of cases: ranges, chunked evaluation, parquet and CSV, look-up and interpolation."""
