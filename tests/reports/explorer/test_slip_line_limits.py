"""The page's slip-line field, where the numbers are too large to be solved."""

PASSIVE = """(given) =>
  modules["theory/slip_line.js"].passive(modules["core/angles.js"].makeCase(given)).status"""


def test_a_shot_that_collapses_to_zero_is_no_solution(visit):
    page = visit()
    for alpha, omega, delta in ((12, -56, -35), (43, 22, -33)):
        assert page.evaluate(PASSIVE, {"phi": 89.9, "alpha": alpha, "omega": omega, "delta": delta}) == "not_converged"
