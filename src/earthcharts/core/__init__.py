"""What everything else stands on: errors, units, angles, the case, and how typed values are read."""
