"""In a loop, `calculate` answers from a replay. It must say what a lone calculation says."""

import pickle

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st
from random_designs import for_every_kind, random_table, replaying, rows_as_changes
from support import EXAMPLES

import cq_elements as ce
from cq_elements import solution

JOINT = {
    "load.axial": "10 kN",
    "joint.plates": [["20 mm", "C45"], ["25 mm", "EN-GJL-250"]],
    "joint.preload_min": "20 kN",
    "bolt.size": "M12",
    "bolt.length": "60 mm",
}


def attempt(design, changes):
    try:
        return design.replace(changes).calculate()
    except ce.InputError as error:
        return error.problems


def assert_a_loop_equals_lone_calculations(design, table):
    with replaying(False):
        lone = [attempt(design, changes) for changes in rows_as_changes(table)]
    with replaying(True):
        looped = [attempt(design, changes) for changes in rows_as_changes(table)]
    for one, other in zip(lone, looped, strict=True):
        if isinstance(one, tuple):
            assert other == one
            continue
        assert (other.ok, other.checks) == (one.ok, one.checks)
        numbers = [name for name, value in one._outcome.values.items() if isinstance(value, float)]
        assert {name: other[name] for name in numbers} == {name: one[name] for name in numbers}
        assert other.to_dict() == one.to_dict()


@for_every_kind
@settings(max_examples=2, phases=[Phase.generate])
@given(seed=st.integers(0, 2**32))
def test_a_loop_gives_what_lone_calculations_give_to_the_last_bit(kind, changes, seed):
    design = ce.load(EXAMPLES / f"{kind}.toml").replace(changes)
    assert_a_loop_equals_lone_calculations(design, random_table(design, seed, rows=6))


def test_a_loop_writes_out_only_the_calculations_that_are_asked_for(monkeypatch):
    written, solve = [], solution.solve
    monkeypatch.setattr(solution, "solve", lambda *task: written.append(task) or solve(*task))
    design = ce.Design("bolted_joint", JOINT)
    with replaying(True):
        light, heavy = (design.replace({"load.axial": load}).calculate() for load in ("5 kN", "50 kN"))
    assert (light.ok, heavy.ok) == (True, False)
    assert heavy["load.axial"].m_as("N") == 50_000
    assert not written
    assert "M12" in heavy["bolt.designation"] and "nut.designation" in heavy and "nut.colour" not in heavy
    assert len(written) == 1
    assert pickle.loads(pickle.dumps(light)).to_dict() == light.to_dict()


def test_bad_input_late_in_a_loop_is_refused_at_once_and_in_words():
    design = ce.Design("bolted_joint", JOINT | {"joint.hole_diameter": "13 mm"})
    with replaying(True):
        assert design.calculate().ok
        with pytest.raises(ce.InputError, match="11 mm must be wider than the M12 bolt"):
            design.replace({"joint.hole_diameter": "11 mm"}).calculate()
        with pytest.raises(ce.InputError) as refusal:
            design.replace({"load.axial": "5", "bolt.size": "M13"})
    assert {each.field for each in refusal.value.problems} == {"load.axial", "bolt.size"}


def test_a_changed_value_leaves_the_first_design_and_the_other_inputs_as_they_are():
    design = ce.Design("bolted_joint", JOINT, "Lid")
    variant = design.replace({"Load": {"Axial": "5 kN"}})
    assert variant == ce.Design("bolted_joint", JOINT | {"load.axial": "5 kN"}, "Lid")
    assert design == ce.Design("bolted_joint", JOINT, "Lid")
