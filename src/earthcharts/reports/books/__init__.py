"""Chart books: the book file, the front matter, and the build."""
