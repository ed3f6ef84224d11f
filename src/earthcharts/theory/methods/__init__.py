"""The earth-pressure methods are here, one to a file, and are listed in theory/registry.py."""
