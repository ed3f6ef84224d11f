"""Build the explorer, one HTML file that computes and draws the charts in a browser."""
