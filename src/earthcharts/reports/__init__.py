"""Write what people read: chart books, a wall's calculation sheet, the explorer and the example files."""
