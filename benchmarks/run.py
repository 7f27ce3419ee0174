#!/usr/bin/env python3
"""Makes the tables of docs/performance.md and docs/methods.md.

    benchmarks/run.py [petsc] [scaling] [cases] [bound] [methods] [libraries]      (default: all)

On Debian, petsc needs libpetsc-real-dev and libpetsc3.18-dev-examples, and cases needs gmsh.
REPEATS sets the number of runs behind a median. BASELINE names another launcher, which cases then times too.
"""

import os
import random
import re
import subprocess
import sys
import tempfile
from pathlib import Path

sys.dont_write_bytecode = True
from measure import OBSTACLE, Measurement, header, medians, obstacle, once, row  # noqa: E402

PROBLEMS = Path(__file__).resolve().parent / "problems"
PETSC_OPTIONS = (
    "-snes_grid_sequence 9 -snes_type vinewtonrsls -snes_rtol 1e-2 -ksp_type cg -ksp_rtol 1e-3 -pc_type mg "
    "-mg_levels_ksp_type richardson -mg_levels_pc_type sor -mg_levels_ksp_max_it 1"
).split()


def petsc(scratch: Path) -> None:
    sources = sorted(Path(os.environ.get("PETSC_DIR", "/usr/share/petsc")).glob("**/snes/tutorials/ex9.c"))
    if not sources:
        raise SystemExit("PETSc's snes/tutorials/ex9.c was not found; install its examples or set PETSC_DIR")
    flags = subprocess.check_output(["pkg-config", "--cflags", "--libs", "petsc"], text=True).split()
    ex9 = str(scratch / "ex9")
    subprocess.run(["mpicc", "-O3", str(sources[0]), *flags, "-lm", "-o", ex9], check=True)
    mpi = ["mpiexec", "--oversubscribe", "-n", "2"] + (["--allow-run-as-root"] if os.geteuid() == 0 else [])
    large = "solve ball --method stabilized-p1-p0 --refine 7 --no-errors"
    ours = [large, large + " --threads 1", "adapt ball --method stabilized-p3-p1 --max-dofs 80000", "solve ball"]
    # Our launcher asks for huge pages, so PETSc gets them too.
    huge = ["env", "GLIBC_TUNABLES=glibc.malloc.hugetlb=1"]
    one, two, *rest = medians([[*huge, ex9, *PETSC_OPTIONS], [*huge, *mpi, ex9, *PETSC_OPTIONS], *map(obstacle, ours)])
    header("run", "seconds", "× PETSc", "processor seconds", "× PETSc", "peak GiB", "vertex error", "H¹ error")

    def times(m: Measurement) -> list[str]:
        return [f"{m.seconds:.1f}", f"{m.seconds / one.seconds:.2f}", f"{m.processor:.1f}", f"{m.processor / one.processor:.2f}"]

    for name, m, processes in (("PETSc ex9, one process", one, 1), ("PETSc ex9, two processes", two, 2)):
        error = float(re.findall(r"_inf = (\S+)", m.output)[0])
        cost = *times(m), f"{processes * m.gibibytes:.2f}"
        row(name, *cost, f"{error:.1e}", "")
    for name, m in zip(ours, rest):
        error = m.last["error"]
        cost = *times(m), f"{m.gibibytes:.2f}"
        row(f"`{name}`", *cost, f"{error['maxVertex']:.1e}", f"{error['h1']:.1e}" if "h1" in error else "")


def scaling(_: Path) -> None:
    # The cells and refinements that give about 1 million unknowns, and about 10 million.
    sizes = {"stabilized-p1-p0": ((16, 6), (25, 7)), "nitsche-p2": ((16, 5), (25, 6))}
    header("method", "unknowns", "µs each", "processor µs each", "bytes each")
    for method, meshes in sizes.items():
        runs = medians([
            obstacle(f"solve ball --method {method} --set cells={cells} --refine {refine} --no-errors")
            for cells, refine in meshes
        ])
        row(f"`{method}`", *(" → ".join(cell(m, m.last["dofs"]) for m in runs) for cell in (
            lambda m, n: f"{n:,}",
            lambda m, n: f"{1e6 * m.seconds / n:.1f}",
            lambda m, n: f"{1e6 * m.processor / n:.1f}",
            lambda m, n: f"{2**30 * m.gibibytes / n:.0f}",
        )))


def shuffled_mesh(scratch: Path) -> Path:
    """Gmsh's mesh of ball's square, with its nodes and triangles renumbered at random."""
    geometry, mesh = scratch / "square.geo", scratch / "square.msh"
    geometry.write_text('SetFactory("OpenCASCADE"); Rectangle(1) = {-2, -2, 0, 4, 4}; Physical Surface(1) = {1};\n')
    subprocess.run(["gmsh", "-2", "-v", "1", "-clmax", "0.00843", "-format", "msh22", str(geometry)], check=True)
    lines = mesh.read_text().splitlines()
    nodes, triangles = (
        [line.split() for line in lines[lines.index("$" + name) + 2 : lines.index("$End" + name)]]
        for name in ("Nodes", "Elements")
    )
    generator = random.Random(1)
    generator.shuffle(nodes)
    generator.shuffle(triangles)
    number = {node[0]: str(i) for i, node in enumerate(nodes, 1)}
    mesh.write_text("\n".join([
        *lines[:3], "$Nodes", str(len(nodes)), *(" ".join([number[n[0]], *n[1:]]) for n in nodes), "$EndNodes",
        "$Elements", str(len(triangles)),
        *(" ".join([str(i), "2 0", *map(number.get, t[-3:])]) for i, t in enumerate(triangles, 1)), "$EndElements\n",
    ]))
    return mesh


def cases(scratch: Path) -> None:
    inclusions, stretched, drift = (str(PROBLEMS / f"{name}.toml") for name in ("inclusions", "stretched", "drift"))
    # A velocity that is merely zero would still be solved as a nonsymmetric problem.
    still = scratch / "still.toml"
    still.write_text(re.sub(r"(?m)^velocity.*\n", "", Path(drift).read_text()))
    p1 = "solve --method stabilized-p1-p0 --no-errors"
    commands = {
        "a shuffled Gmsh mesh, P1": obstacle(p1, "ball", "--mesh", str(shuffled_mesh(scratch))),
        "`adapt ball`, P3–P1": obstacle("adapt ball --method stabilized-p3-p1 --max-dofs 500000"),
        "`nitsche-p6`, no coarser mesh": obstacle("solve ball --method nitsche-p6 --set cells=32 --no-errors"),
        "inclusions with κ = 1e6": obstacle(p1, inclusions, "--refine", "5"),
        "the same, no coarser mesh": obstacle(p1, inclusions, "--set", "cells=256"),
        "the same, direct solver": obstacle(p1, inclusions, "--refine", "5", "--linear-solver", "cholesky"),
        "cells stretched 100 : 1, no coarser mesh": obstacle(p1, stretched),
        "with advection": obstacle(p1, drift, "--refine", "6"),
        "the same without": obstacle(p1, str(still), "--refine", "6"),
        "`american-put`, 30 time steps": obstacle("solve american-put --no-errors"),
        "`adapt ball --fit`, P6–P4": obstacle("adapt ball --fit --method stabilized-p6-p4 --max-dofs 20000"),
    }
    baseline = os.environ.get("BASELINE")
    header("case", "unknowns", "nonlinear steps", "seconds", "processor seconds", *(["baseline, both"] if baseline else []))
    for index, (name, command) in enumerate(commands.items()):
        # Only the first two are within every release's reach.
        m, *other = medians([command] + ([[baseline, *command[1:]]] if baseline and index < 2 else []))
        row(
            name, f"{m.last['dofs']:,}", str(m.last["iterations"]), f"{m.seconds:.1f}", f"{m.processor:.1f}",
            *(f"{o.seconds:.1f}, {o.processor:.1f}" for o in other),
        )


def bound(_: Path) -> None:
    header("unknowns", "assembling and solving, seconds", "the guaranteed bound, seconds", "ratio")
    for cells in (10, 20):
        step = once(obstacle(f"solve ball --estimator guaranteed --set cells={cells} --refine 4")).last
        solving, bounding = step["seconds"]["assemble"] + step["seconds"]["solve"], step["seconds"]["estimate"]
        row(f"{step['dofs']:,}", f"{solving:.1f}", f"{bounding:.1f}", f"{bounding / solving:.1f}")


def methods(_: Path) -> None:
    goals = (1e-2, 1e-3, 1e-4, 1e-6)
    header("method", *(f"H¹ error {goal:.0e}".replace("e-0", "e-") for goal in goals))
    limits = {
        "stabilized-p1-p0": 700_000, "mixed-p2": 800_000, "stabilized-p2-p0": 600_000, "nitsche-p2": 500_000,
        "mixed-p3": 300_000, "stabilized-p3-p1": 200_000, "nitsche-p3": 120_000, "nitsche-p4": 120_000,
        "stabilized-p4-p2 --fit": 120_000, "stabilized-p6-p4 --fit": 40_000,
    }
    for method, limit in limits.items():
        steps = once(obstacle(f"adapt disk --method {method} --max-dofs {limit}")).steps
        cells = []
        for goal in goals:
            reached = next((i for i, step in enumerate(steps) if step["error"]["h1"] <= goal), None)
            if reached is None:
                cells.append("–")
            else:
                seconds = sum(sum(step["seconds"].values()) for step in steps[: reached + 1])
                cells.append(f"{steps[reached]['dofs']:,} in {seconds:.1f} s")
        row(f"`{method}`", *cells)


def libraries(scratch: Path) -> None:
    root = Path(OBSTACLE).parent
    path = f"{scratch}:{next(root.glob('cli/target/app/*/lib'))}/*"
    sources = root.glob("benchmarks/libraries/*.java")
    subprocess.run(["javac", "-encoding", "UTF-8", "-cp", path, "-d", scratch, *sources], check=True)
    header("work", "MTJ", "ours")
    for name in ("dense.DenseSolves", "linear.SparseSolves"):
        subprocess.run(["java", "-XX:+UseParallelGC", "-cp", path, "org.obstaclefem.core.internal." + name], check=True)


if __name__ == "__main__":
    parts = {part.__name__: part for part in (petsc, scaling, cases, bound, methods, libraries)}
    if not set(sys.argv[1:]) <= set(parts):
        raise SystemExit(__doc__)
    once(obstacle("list"))  # builds, if need be
    with tempfile.TemporaryDirectory() as folder:
        for name in sys.argv[1:] or parts:
            parts[name](Path(folder))
