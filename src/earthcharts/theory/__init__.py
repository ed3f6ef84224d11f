"""Compute the soil mechanics. NumPy arrays go in and out; there is no I/O, pandas or matplotlib here."""
