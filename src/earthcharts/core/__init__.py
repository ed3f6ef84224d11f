"""Provide what every other package uses: errors, units, angles, the case, and the parsing of typed values."""
