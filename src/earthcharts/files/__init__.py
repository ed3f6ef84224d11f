"""Read and write files: atomic writing, encodings, TOML and spreadsheets. This package knows no soil mechanics."""
