"""What is written of one wall, all from its typed results: working, cautions, summary, JSON and the sheet."""
