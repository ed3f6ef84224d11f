"""These modules find the thrust on one face, by a pressure diagram or by a method's own solver."""
