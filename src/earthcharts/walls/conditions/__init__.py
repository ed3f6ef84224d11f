"""Each module here tests one favourable assumption that a wall file does not state. See registry.py to add one."""
