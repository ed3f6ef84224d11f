"""These modules draw the wall and the graphs of its calculation sheet."""
