"""These modules fit scales and labels to a frame, for paper and for a notebook alike."""
