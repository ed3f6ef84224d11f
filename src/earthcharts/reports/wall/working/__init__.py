"""These modules write the working of a wall, line by line, and its cautions."""
