"""Read users' spreadsheets as cases, by finding what each heading, unit and cell means.

`batch` and `lookup --from` both read through this package. `reading.read_table` is the way in.
"""
