"""The curve of each mode class alone, and each class's share of the modes of a signature curve."""

from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

import numpy as np

from cfslib.buckling.classes import Classes, wall_response
from cfslib.buckling.strips.model import Loaded, sine_weights
from cfslib.errors import InputError
from cfslib.sections.centreline import Array
from cfslib.shown import Plotted

if TYPE_CHECKING:
    from cfslib.buckling.signature import SignatureCurve

NAMES = ("local", "distortional", "overall")


@dataclass(frozen=True, eq=False)
class ClassCurves(Plotted):
    """By each class's name, at the half-wavelengths of `curve`. A class that the section lacks is
    left out. `pure` is infinite where the load cannot buckle that class, and the `shares` of strain
    energy add up to 1 wherever the section buckles.
    """

    curve: "SignatureCurve"
    pure: dict[str, Array] = field(repr=False)
    shares: dict[str, Array] = field(repr=False)


def class_curves(
    curve: "SignatureCurve", modes: Array, classes: Classes, stress: Array
) -> ClassCurves:
    if not len(classes.wall_loads):
        raise InputError("section", "it has no flat walls, by which mode classes are told apart")
    loaded, lengths = Loaded(classes.model, stress), curve.half_wavelengths
    (k_weights, g_weights), loads = sine_weights(lengths), classes.patterns
    count = classes.distortional_count
    response = wall_response(loaded.pencil, k_weights, loads, count)
    # These span every deflection under the wall loads, of which the overall ones are the rest.
    basis = wall_response(loaded.pencil, k_weights, loads, len(loads)).distortional
    overall = response.to_energy[:, count:] @ (loads @ basis.mT) @ basis

    pure = {"local": Loaded(classes.local_model, stress).buckle(lengths)[0]}
    for name, shapes in (("distortional", response.distortional), ("overall", overall)):
        if shapes.shape[1]:
            within = replace(response, distortional=shapes)
            pure[name] = within.pure_distortional(loaded.geometric, g_weights)

    buckles = np.isfinite(curve.factors)
    work = np.maximum(loaded.pencil.work(g_weights, modes), 1e-300)
    shares = response.shares(modes @ loads.T, curve.factors * work) * buckles[:, None]
    return ClassCurves(curve, pure, {name: shares[:, NAMES.index(name)] for name in pure})
