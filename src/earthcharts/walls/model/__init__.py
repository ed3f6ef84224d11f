"""These modules describe a wall: its file, the soil behind it, its section, and the kinds of force on it."""
