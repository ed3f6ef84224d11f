"""This package reports on one wall from its typed results: the working, cautions, summary, JSON and sheet."""
