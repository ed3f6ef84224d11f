"""These modules decide what a chart shows, in data units and without a page."""
