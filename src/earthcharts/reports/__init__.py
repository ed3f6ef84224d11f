"""What people read: chart books and a wall's calculation sheet."""
