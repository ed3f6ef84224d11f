"""These modules draw a chart on a user's matplotlib Axes."""
