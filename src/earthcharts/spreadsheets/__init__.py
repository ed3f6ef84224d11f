"""Users' CSV and xlsx files: one reader, the batch calculation, and safe writing."""
