"""Solves, sweeps and plots an obstacle problem from Python, through JPype.

    python3 examples/python/membrane.py [FOLDER]

It needs JPype, numpy and matplotlib, and writes membrane.png into the folder, by default the current one.
"""

import sys
from pathlib import Path

import jpype
import jpype.imports
import numpy as np
from matplotlib.figure import Figure

# The jars of an unpacked archive, or of a clone in which ./obstacle has run, beside those of CLASSPATH.
ROOT = Path(__file__).resolve().parents[2]
for jar in [*ROOT.glob("lib/*.jar"), *ROOT.glob("cli/target/app/*/lib/*.jar")]:
    jpype.addClassPath(jar)
# Debian keeps JPype's own jar where JPype does not look for it.
if jpype.__file__.startswith("/usr/lib/python3/dist-packages/"):
    jpype.addClassPath("/usr/share/java/org.jpype.jar")
jpype.startJVM("-Xss16m")

from org.obstaclefem.adaptivity import AdaptiveLoop
from org.obstaclefem.core import Problem, ScalarFunction
from org.obstaclefem.mesh import Mesh
from org.obstaclefem.problems import Formula
from org.obstaclefem.stabilized import Stabilized

METHOD = Stabilized.of(2, 0)
SQUARE = Mesh.rectangle(0, 0, 1, 1, 8, 8)


def sample(solution, x, y):
    """u, lambda and the lower obstacle at arrays of points, in one call. They are NaN outside the domain."""
    x, y = np.broadcast_arrays(np.asarray(x, float), np.asarray(y, float))
    doubles = jpype.JArray(jpype.JDouble)
    samples = solution.sample(doubles(x.ravel()), doubles(y.ravel()))
    # JPype adds an underscore to a name that is a keyword of Python.
    return [np.array(column).reshape(x.shape) for column in (samples.u(), samples.lambda_(), samples.lower())]


def problem(weight, floor):
    """A membrane on the unit square that sags under its weight onto a floor."""
    return Problem.builder().load(ScalarFunction.constant(-weight)).lower(floor).build()


def main(folder):
    # Any Python function will do, once ScalarFunction.of has wrapped it.
    floor = ScalarFunction.of(lambda x, y: -0.3 + 0.1 * x)
    solution = AdaptiveLoop(METHOD).maxDofs(2000).solve(problem(10, floor), SQUARE)
    print(f"u(0.5, 0.5) = {solution.at(0.5, 0.5).u():.4f}")

    # A formula is much faster, since Java then never calls back into Python.
    floor = Formula.parse("-0.3 + 0.1*x")
    weights = np.linspace(2, 20, 10)
    forces = [METHOD.solve(problem(weight, floor), SQUARE.refine(1)).integrals().contactForce() for weight in weights]
    print(f"force under the weight {weights[-1]:g} = {forces[-1]:.2f}")

    figure = Figure(figsize=(13, 4), layout="constrained")
    plan, section, sweep = figure.subplots(1, 3)
    x = np.linspace(0, 1, 201)
    u, force, _ = sample(solution, x[None, :], x[:, None])
    figure.colorbar(plan.contourf(x, x, u, 20), label="u")
    plan.contour(x, x, force > 0, [0.5], colors="white")
    plan.set(xlabel="x", ylabel="y", aspect="equal", title="the membrane and its contact set")
    u, _, lower = sample(solution, x, 0.5)
    section.plot(x, u, x, lower, "--")
    section.legend(["u", "floor"])
    section.set(xlabel="x", title="cross-section at y = 0.5")
    sweep.plot(weights, forces, "o-")
    sweep.set(xlabel="weight", ylabel="contact force", title="what the floor carries")
    folder.mkdir(parents=True, exist_ok=True)
    figure.savefig(folder / "membrane.png")
    print("wrote", folder / "membrane.png")


if __name__ == "__main__":
    main(Path(sys.argv[1] if len(sys.argv) > 1 else "."))
