"""Files on disk: atomic writing, encodings, TOML and users' sheets. No soil mechanics."""
