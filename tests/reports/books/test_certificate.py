"""`earthcharts verify` certifies every node. These tests take a sample."""

import pytest
from publish import handbook

from earthcharts.reports.books.certificate import certify, slip_line_nodes
from earthcharts.theory.methods.stress_field import fan_angle


@pytest.fixture(scope="module")
def nodes():
    return slip_line_nodes(handbook().figures())


def moved(nodes, share):
    """The nodes with a fan, each moved toward the unsafe side by a share of its value."""
    fans = [node for node in nodes if fan_angle(node.state.sign, node.case) > 1]
    return [node._replace(K=node.K * (1 + node.state.sign * share)) for node in fans[:: len(fans) // 6]]


def test_a_sample_of_the_handbook_is_certified(nodes):
    assert len(nodes) > 1100 and {(node.state, node.case.seismic) for node in nodes} >= {
        ("active", False),
        ("passive", False),
        ("passive", True),
    }
    assert certify(nodes[:: len(nodes) // 50]).failures == []


@pytest.mark.parametrize("share", [0.005, -0.012], ids=["unsafe", "more than 1% too safe"])
def test_each_wrong_node_fails(nodes, share):
    wrong = moved(nodes, share)
    assert sum(line.startswith("  Figure") for line in certify(wrong).failures) == len(wrong)


def test_too_few_close_brackets_fail(nodes):
    assert "Fewer than 95%" in certify(moved(nodes, -0.003)).failures[-1]
