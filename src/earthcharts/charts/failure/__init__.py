"""Draw how the soil fails: the slip lines, the governing mechanism and Coulomb's plane, to scale."""
