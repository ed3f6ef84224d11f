"""These modules draw a chart on a page, with its legend and its sketch of the wall."""
