"""Read CSV files and workbooks as rows of cells, and write them. `spreadsheets` decides what a heading means."""
