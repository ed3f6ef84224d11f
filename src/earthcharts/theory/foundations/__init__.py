"""These modules give the bearing capacity of a base, and the weight that an earthquake requires of a wall."""
