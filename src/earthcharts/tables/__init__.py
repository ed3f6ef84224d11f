"""Declare, compute and typeset tables of coefficients. One layout serves every table and every format."""
