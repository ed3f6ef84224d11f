import json
import pickle
from typing import get_args

import pytest

from earthcharts import InputError, coefficients
from earthcharts.core.case import MethodName, State, StateName
from earthcharts.theory.registry import method_names


@pytest.mark.parametrize("name", get_args(StateName))
def test_a_state_stands_for_its_plain_string(name):
    state = State(name)
    assert (state, str(state), f"{state}", repr(state)) == (name, name, name, repr(name))
    assert json.dumps({state: state}) == json.dumps({name: name})
    assert {name: 1}[state] == 1
    assert pickle.loads(pickle.dumps(state)) is state


def test_the_annotations_list_every_state_and_method():
    assert list(get_args(StateName)) == list(State)
    assert set(get_args(MethodName)) == set(method_names())


def test_a_list_of_states_is_refused():
    with pytest.raises(InputError, match="one call for each state"):
        coefficients(phi=30, state=["active", "passive"])
