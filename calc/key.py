"""A parallel key between a shaft and a hub."""

from typing import Any, NamedTuple

import numpy as np

from cq_elements.calc.allowable import safety_input, shear_input
from cq_elements.calc.core.formula import Term, ceil, maximum, pi, round_up, sqrt, where
from cq_elements.calc.core.inputs import Input, Number, Option
from cq_elements.calc.core.kind import Kind
from cq_elements.calc.core.sheet import Sheet
from cq_elements.calc.core.sizing import Sizing
from cq_elements.calc.core.wording import Wording
from cq_elements.calc.drive import (
    check_shaft,
    design_torque,
    drive_inputs,
    required_shaft_diameter,
    shaft_inputs,
)
from cq_elements.calc.hub import (
    SHAFT_LENGTH,
    USEFUL_LENGTH,
    hub_diameter,
    hub_inputs,
    shaft_length,
    size_shaft,
    warn_of_length,
)
from cq_elements.calc.key_section import STANDARD, KeySection, key_section
from cq_elements.calc.material import material_inputs, material_property
from cq_elements.tables.keys import key_for_shaft, key_lengths
from cq_elements.tables.table import entries

# fmt: off
_SHAFT_DIAMETERS = np.array([
    7, 8, 9, 10, 11, 12, 14, 16, 18, 20, 22, 25, 28, 30, 32, 35, 38, 40, 42, 45, 48,
    *range(50, 100, 5), *range(100, 200, 10), *range(200, 501, 20),
], dtype=float)
# fmt: on


class Key(NamedTuple):
    length: Term
    required_length: Term
    required_bearing_length: Term
    mass: Term


def key_inputs(*more_names: str) -> tuple[Input, ...]:
    """The inputs of "key", and a length for each further key of the same section."""
    return (
        Number(
            "key.allowable_pressure",
            "Allowable pressure on the key's flanks: 45 to 65 MPa in grey iron, 70 to 160 MPa in steel",
            "p_allow",
            "MPa",
            default=45.0,
            source="cautious end of 45 to 65 MPa for a grey-iron hub",
            example="90 MPa",
        ),
        Option(
            "key.form",
            "Ends of the key: round (form A) or square (form B)",
            ("round", "square"),
            aliases={"A": "round", "B": "square"},
            default="round",
        ),
        *(
            Number(f"{name}.length", f"Length of the {name.replace('_', ' ')}", symbol, "mm", example="50 mm")
            for name, symbol in (("key", "l"), *((name, f"l_{n}") for n, name in enumerate(more_names, 2)))
        ),
        Number("key.width", "Width of the key", "b", "mm", example="16 mm"),
        Number("key.height", "Height of the key", "h", "mm", example="10 mm"),
        Number("key.shaft_depth", "Depth of the shaft's keyway", "t_1", "mm", example="6 mm"),
        Number("key.hub_depth", "Depth of the hub's keyway", "t_2", "mm", example="4.3 mm"),
        *material_inputs("key", "E335", "yield_strength", "density"),
        safety_input("key"),
        shear_input("key"),
    )


def parallel_key(s: Sheet, section: KeySection, T: Term, name: str = "key") -> Key:
    """Size or check one key's length."""
    d, b, h, t_1 = section.diameter, section.width, section.height, section.shaft_depth
    h_1, p_allow, tau_allow = section.shaft_flank, section.allowable_pressure, section.allowable_shear
    title = name.replace("_", " ")

    F = s.step(f"{name}.force", "F", 2 * T / d, "N", f"Force on the {title}")
    l_p = s.step(
        f"{name}.length_for_pressure",
        "l_p",
        F / ((h - t_1) * p_allow),
        "mm",
        "Length needed to bear on the hub",
    )
    l_tau = s.step(f"{name}.length_for_shear", "l_τ", F / (b * tau_allow), "mm", "Length needed for shear")
    l_k_req = s.step(
        f"{name}.required_bearing_length",
        "l_k,req",
        maximum(l_p, l_tau, F / (h_1 * p_allow)),
        "mm",
        "Bearing length needed, for those and to bear on the shaft",
    )
    l_req = s.step(
        f"{name}.required_length",
        "l_req",
        l_k_req + b if section.round_ends else l_k_req,
        "mm",
        "Length needed, with the ends",
    )
    l = s.choose(f"{name}.length", _standard_length(section, l_req), f"next length of {STANDARD}")
    if section.round_ends:
        s.refuse(
            l <= b,
            f"{name}.length",
            "{l} leaves no straight flank on a round-ended key {b} wide. Give a longer key.",
            l=l,
            b=b,
        )
    l_k = s.step(f"{name}.bearing_length", "l_k", l - b if section.round_ends else l, "mm", "Bearing length")

    p = s.step(f"{name}.pressure", "p", F / (l_k * (h - t_1)), "MPa", "Pressure on the hub")
    p_shaft = s.step(f"{name}.shaft_pressure", "p_1", F / (l_k * h_1), "MPa", "Pressure on the shaft")
    tau = s.step(f"{name}.shear_stress", "τ", F / (l_k * b), "MPa", "Shear stress")
    larger = f"Raise {name}.length or shaft.diameter"
    stronger = f"{larger}, or key.allowable_pressure if the hub is of a stronger material."
    s.check(f"{name}.pressure", f"Pressure of the {title} on the hub", p, "<=", p_allow, remedy=stronger)
    s.check(
        f"{name}.shaft_pressure",
        f"Pressure of the {title} on the shaft",
        p_shaft,
        "<=",
        p_allow,
        remedy=stronger,
    )
    s.check(
        f"{name}.shear_stress",
        f"Shear in the {title}",
        tau,
        "<=",
        tau_allow,
        remedy=f"{larger}, or take a stronger key.material.",
    )
    warn_of_length(s, title, l_k_req, d)

    _designate(s, section, name, l)
    face = l_k * b + pi * b**2 / 4 if section.round_ends else l * b
    mass = s.step(f"{name}.mass", "m_key", section.density * h * face, "kg", f"Mass of the {title}")
    return Key(l, l_req, l_k_req, mass)


def _standard_length(section: KeySection, l_req: Term) -> Term:
    """The next standard length, within the range of a standard section."""
    row, lengths = section.row, key_lengths()
    within = np.where(section.is_standard, np.clip(l_req.value, row["l_min"], row["l_max"]), l_req.value)
    listed = lengths.first_at_least("length", within)
    return where(listed.found, listed["length"], round_up(l_req, 10))


def _designate(s: Sheet, section: KeySection, name: str, l: Term) -> None:
    row = section.row
    in_range = (l >= row["l_min"]) & (l <= row["l_max"]) & key_lengths().matching("length", l.value).found
    sizes = {"b": section.width.value, "h": section.height.value, "l": l.value}
    s.text(
        f"{name}.designation",
        f"{name.replace('_', ' ').capitalize()} to order",
        "Parallel key {standard}{form} {size}",
        standard=np.where(section.is_standard & in_range, "DIN 6885-", "to drawing, form "),
        form="A" if section.round_ends else "B",
        size=Wording("{b}×{h}×{l}", sizes),
    )


def shaft_for_key(s: Sheet, T: Term, diameters: np.ndarray) -> Any:
    """The first of the ascending `diameters` whose standard key carries T within its useful length."""
    rows = key_for_shaft(diameters)
    ends = rows["b"] if s.setting("key.form") == "round" else 0.0
    bearing = np.minimum(USEFUL_LENGTH * diameters, rows["l_max"] - ends)
    torque_per_pressure = np.nan_to_num(bearing * (rows["h"] - rows["t1"]) * diameters / 2)
    needed = (T / s.number("key.allowable_pressure")).value
    first = np.searchsorted(np.maximum.accumulate(torque_per_pressure), needed)
    return entries(diameters, np.minimum(first, len(diameters) - 1))


def _calculate(s: Sheet) -> tuple[Term, Term]:
    """A key in its shaft and hub. Gives the bearing length that is needed, and the shaft's diameter."""
    s.section("Load and shaft", "Nominal torsion")
    T = design_torque(s)
    d_req = required_shaft_diameter(s, T)
    first = np.minimum(np.searchsorted(_SHAFT_DIAMETERS, d_req.value), len(_SHAFT_DIAMETERS) - 1)
    rule = np.maximum(entries(_SHAFT_DIAMETERS, first), shaft_for_key(s, T, _SHAFT_DIAMETERS))
    d = s.choose("shaft.diameter", rule, "the thinnest usual shaft that carries the torque and its key")
    check_shaft(s, d, d_req, "Raise shaft.diameter, or take a stronger shaft.material.")

    s.section("Key", "Even pressure on the flanks")
    section = key_section(s, d)
    key = parallel_key(s, section, T)
    b, l, t_1, t_2 = section.width, key.length, section.shaft_depth, section.hub_depth

    s.section("Hub and shaft", "Geometry")
    corner = s.step(
        "hub.keyway_corner",
        "r_c",
        sqrt((d / 2 + t_2) ** 2 + b**2 / 4),
        "mm",
        "From the axis to the keyway's corner",
    )
    D = hub_diameter(s, d, corner, section.height / 2)
    L = s.choose("hub.length", ceil(l + b / 2), "covers the key, with a margin at each end")
    s.check("hub.length", "Length of the hub over the key", L, ">=", l, remedy="Raise hub.length.")
    keyway = s.step(
        "shaft.keyway_length",
        "l_1",
        l if section.round_ends else l + b,
        "mm",
        "Length of the shaft's keyway, which has round ends",
    )
    L_s = shaft_length(s, maximum(L, keyway), d)

    # On average over the key's width, the shaft's surface lies b²/(12·d) below its top.
    sag = b**2 / (12 * d)
    shaft = pi / 4 * d**2 * L_s - (t_1 - sag) * b * (keyway - b + pi * b / 4)
    hub = (pi / 4 * (D**2 - d**2) - (t_2 + sag) * b) * L
    m_shaft = s.step(
        "shaft.mass", "m_shaft", material_property(s, "shaft", "density") * shaft, "kg", "Mass of the shaft"
    )
    m_hub = s.step("hub.mass", "m_hub", material_property(s, "hub", "density") * hub, "kg", "Mass of the hub")
    s.step("assembly.mass", "m", m_shaft + m_hub + key.mass, "kg", "Mass of the assembly")

    s.assume("One key carries the whole torque, in one direction, with even pressure on its flanks.")
    s.assume("The hub does not slide under load. Sizes are nominal, without fits, chamfers or fillets.")
    s.leave_unchecked("Bending of the shaft, and its fatigue at the keyway beyond the safety factor.")
    s.leave_unchecked("The strength of the hub's wall, and what holds the hub along the shaft.")
    return key.required_bearing_length, d


def _size(sizing: Sizing) -> None:
    if "shaft.diameter" not in sizing.given:
        start = np.searchsorted(_SHAFT_DIAMETERS, sizing.trial({}).values["shaft.diameter"])
        size_shaft(sizing, {"shaft.diameter": _SHAFT_DIAMETERS}, _calculate, start)


KIND = Kind(
    "key",
    "Parallel key",
    (
        *drive_inputs(),
        *shaft_inputs(),
        *key_inputs(),
        *hub_inputs("EN-GJL-250"),
        Number("hub.length", "Length of the hub", "L", "mm", example="60 mm"),
        SHAFT_LENGTH,
    ),
    _calculate,
    (
        "drive.design_torque",
        "shaft.diameter",
        "key.designation",
        "key.pressure",
        "hub.diameter",
        "hub.length",
    ),
    _size,
)
