"""Users' CSV files and workbooks, as rows of cells under headings."""
