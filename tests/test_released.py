"""Programs written against a release keep working. The records in data/released/ are never regenerated."""

import json
from pathlib import Path

import pytest
from released import surface

RECORDS = sorted((Path(__file__).parent / "data" / "released").glob("*.json"))


@pytest.fixture(scope="module")
def today():
    return surface()


@pytest.fixture(params=RECORDS, ids=lambda path: path.stem)
def release(request):
    return json.loads(request.param.read_text())


def test_every_call_still_binds_the_same_way(release, today):
    for name, before in release["functions"].items():
        now = today["functions"][name]
        by_position = [argument[0] for argument in before if argument[1] != "KEYWORD_ONLY"]
        assert [argument[0] for argument in now if argument[1] != "KEYWORD_ONLY"][: len(by_position)] == by_position
        defaults = {argument: default for argument, _, default in now}
        for argument, _, default in before:
            # None may take a default's place, to tell "not given" from "given".
            assert default == "required" or defaults[argument] in (default, "None"), (name, argument)
            defaults.pop(argument)
        assert "required" not in defaults.values(), name


@pytest.mark.parametrize("part", ["classes", "keys"])
def test_no_attribute_or_json_key_is_gone(release, today, part):
    assert {name: sorted(set(before) - set(today[part][name])) for name, before in release[part].items()} == {
        name: [] for name in release[part]
    }


def test_every_command_line_still_parses(release, today):
    for command, before in release["flags"].items():
        now = today["flags"][command]
        assert set(before) <= set(now), command
        assert [flag for flag, required in now.items() if required and not before.get(flag)] == [], command


def test_columns_keep_their_places(release, today):
    for line, before in release["columns"].items():
        assert today["columns"][line][: len(before)] == before, line
