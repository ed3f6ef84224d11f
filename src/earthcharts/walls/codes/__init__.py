"""Design codes: each is a table of factors, and one engine checks a wall against any of them."""
