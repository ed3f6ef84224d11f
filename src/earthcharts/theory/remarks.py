"""Hold the sentences printed beside one coefficient. The terminal and the explorer fill in each `{name}`."""

UNSUPPORTED = "by theory this soil stands unsupported. Do not rely on that for a permanent wall."
FRICTION_NEEDED = "this value relies on a wall friction of {delta}. For a smoother wall, use coulomb with its δ."
FRICTION_NEEDED_AT_REST = "K_V relies on a wall friction of {delta}. On a smoother wall, do not count on all of it."
SECOND_OPINION = "{title} gives {values}."
REVERSED_KV = "the ground shakes both ways, and with kv = {kv} the thrust is {change}: {values}."
REVERSED_KV_FAILS = "the ground shakes both ways, and with kv = {kv} there is no solution ({status})."
