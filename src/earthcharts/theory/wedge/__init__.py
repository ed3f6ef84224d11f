"""The trial wedge searches for the governing slip plane under any ground, layers, water and loads."""
