import pytest

from earthcharts import InputError
from earthcharts.core.terms import parse_ratio, parse_term


@pytest.mark.parametrize(
    "name, typed, degrees",
    [
        *(("omega", typed, 26.565051) for typed in ("2H:1V", "1V:2H", "2 h : 1 v", "1 in 2", "50%", "2H to 1V")),
        *(("omega", typed, -18.434949) for typed in ("-3H:1V", "−1 in 3", "- 1V:3H")),
        *(("alpha", typed, 5.710593) for typed in ("1H:10V", "10V:1H", "1 in 10", "10 %")),
        *(("delta", typed, 20) for typed in ("2/3", "⅔", "⅔φ", "2/3 φ'", "2/3phi", "(2/3)φ′", "2ϕ/3", "20 deg", "20º")),
        ("delta", "-1/2", -15),
        ("omega", "-0.6phi", -18),
    ],
)
def test_angles_for_a_phi_of_30(name, typed, degrees):
    assert parse_term(name, typed).at(30) == pytest.approx(degrees)


@pytest.mark.parametrize(
    "name, typed",
    [("phi", "2/3"), ("phi", "30%"), ("delta", "2H:1V"), ("delta", "30/2"), ("delta", "1½"), ("omega", "2H:1H"),
     ("omega", "0H:0V"), ("omega", "1 in 0"), ("omega", ""), ("delta", "1_0")],
)  # fmt: skip
def test_what_has_no_one_meaning_is_refused(name, typed):
    with pytest.raises(InputError, match="must be a number"):
        parse_term(name, typed)


@pytest.mark.parametrize("typed", ["1:3", "1/3", "1 to 3"])
def test_a_bare_ratio_is_offered_both_ways(typed):
    with pytest.raises(InputError, match=r"1H:3V for 71\.6°, or 1V:3H for 18\.4°"):
        parse_term("omega", typed)


def test_a_ratio_may_be_a_fraction():
    assert [parse_ratio("friction_ratio", typed) for typed in ("2/3", "½", 0.8)] == pytest.approx([2 / 3, 0.5, 0.8])
