"""Whether the wall stands: its free body, its base, and its weight in an earthquake."""
