"""Build the table of a site report: each soil's active, at-rest and passive coefficients and fluid pressures."""
