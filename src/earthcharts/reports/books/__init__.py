"""This package builds chart books: it reads a book file, solves its charts, and writes the pages and the data."""
