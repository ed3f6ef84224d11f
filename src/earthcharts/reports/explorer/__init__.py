"""The explorer: the charts, live, in one HTML file."""
