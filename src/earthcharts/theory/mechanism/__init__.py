"""Find the kinematic bound of limit analysis, from mechanisms of rigid blocks in a dry soil without cohesion.

Any mechanism that obeys the flow rule gives at least the true K_P, and at most the true K_A. So only two short
modules have to be trusted: `blocks`, with the work equation, and `admissibility`, which checks the flow rule. The
modules `plane`, `fan` and `net` only propose mechanisms, and `search` keeps the best one that passes the check.
"""
