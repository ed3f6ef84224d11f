"""The reference tables: each a short declaration, with one typesetter for all."""
