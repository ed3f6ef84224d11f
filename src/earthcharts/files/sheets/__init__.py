"""Users' CSV files and workbooks, as rows of cells. What a heading means is for `cases` to say."""
