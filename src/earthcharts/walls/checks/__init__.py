"""These modules check a wall's stability: its free body, its base, and its weight in an earthquake."""
