"""One bolted joint, checked here and by me-toolbox: an M12 × 60 with a nut, on steel and grey iron.

me-toolbox finds the stiffness of bolt and plates and three static safety factors, from plain floats
that the caller has looked up. We also read the load's unit, find embedding, preload, torque and mass,
and make nine checks. Each turn of a loop has another load.
"""

import sys
from collections.abc import Callable, Iterator

import numpy as np
from me_toolbox.fasteners import Bolt, ThreadedFastener

import cq_elements as ce
from benchmarks.measure import Figure, run_process, seconds_in_turns
from cq_elements.display import digits

_DESIGN = {
    "load.axial": "10 kN",
    "joint.plates": [["20 mm", "C45"], ["25 mm", "EN-GJL-250"]],
    "joint.preload_min": "20 kN",
    "bolt.size": "M12",
    "bolt.length": "60 mm",
}
_BOLT = (12, 1.75, 60, 30, 640, 800, 580, 210e3)
_PLATES = [[20, 210e3], [25, 110e3]]
_LOOPED, _SWEPT = 300, 100_000
_loads = np.random.default_rng(0)


def run() -> Iterator[Figure]:
    design = ce.Design("bolted_joint", _DESIGN)

    def varied(load: float) -> ce.Result:
        return design.replace({"load.axial": f"{load:.1f} N"}).calculate()

    def made_anew(load: float) -> bool:
        return ce.Design("bolted_joint", _DESIGN | {"load.axial": f"{load:.1f} N"}).calculate().ok

    # Load, plates and bolt all vary, so that little is worked out only once.
    axes = {
        "load.axial": f"1..12 kN:{_SWEPT // 100}",
        "joint.edge_distance": "15..30 mm:50",
        "bolt.length": "60,65 mm",
    }
    yield _alone()
    yield _against_theirs("in a loop over `replace`", _loop(lambda load: varied(load).ok), _LOOPED, 1)
    yield _against_theirs(f"in a sweep of {_SWEPT:,}", lambda: ce.sweep(design, axes), _SWEPT, 1)
    for work, turn in {
        "in a loop that reads all nine checks": lambda load: varied(load).checks,
        "in a loop that makes each `Design` anew": made_anew,
        "with every step written out, as in a loop's first turns": lambda load: varied(load).warnings,
    }.items():
        yield _against_theirs(work, _loop(turn), _LOOPED, None)


def _theirs(load: float) -> bool:
    return ThreadedFastener(Bolt(*_BOLT), _PLATES, nut=True, preload=20e3).safety_factors(load)["n0"] > 1


def _loop(turn: Callable[[float], object]) -> Callable[[], None]:
    def loop() -> None:
        for load in _loads.uniform(1e3, 12e3, _LOOPED).tolist():
            turn(load)

    return loop


def _against_theirs(work: str, loop: Callable[[], object], joints: int, target: float | None) -> Figure:
    ours, theirs = seconds_in_turns(loop, _loop(_theirs), repeats=21)
    ours, theirs = 1e6 * ours / joints, 1e6 * theirs / _LOOPED
    note = f"{digits(ours, 3)} µs against {digits(theirs, 3)} µs"
    return Figure(f"One bolted joint checked, {work}", "× me-toolbox", ours / theirs, "<=", target, note)


def _alone() -> Figure:
    scripts = (
        f"import cq_elements as ce; ce.Design('bolted_joint', {_DESIGN}).calculate().ok",
        "from me_toolbox.fasteners import Bolt, ThreadedFastener\n"
        f"ThreadedFastener(Bolt{_BOLT}, {_PLATES}, nut=True, preload=20e3).safety_factors(10e3)",
    )
    ours, theirs = (run_process([sys.executable, "-c", script], repeats=7).seconds for script in scripts)
    work, note = "One bolted joint checked, by a script of its own", f"{ours:.2f} s against {theirs:.2f} s"
    return Figure(work, "× me-toolbox", ours / theirs, "<=", 1, f"{note}, with the imports")
