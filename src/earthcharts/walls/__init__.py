"""One wall: its file, its thrust, its stability and its calculation sheet."""
