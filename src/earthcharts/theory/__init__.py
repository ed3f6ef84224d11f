"""Soil mechanics, one method a file. NumPy arrays in and out; no I/O, pandas or matplotlib."""
