"""Sweep results to pages. No soil mechanics."""
