#!/usr/bin/env python3
"""Makes the tables of docs/performance.md and docs/methods.md.

    benchmarks/run.py [petsc] [scaling] [file] [methods] [libraries]      (default: all)

On Debian, petsc needs libpetsc-real-dev and libpetsc3.18-dev-examples, and file needs gmsh.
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
    # The cells and refinements that give just over 100,000 unknowns; two more refinements give 16 times as many.
    sizes = {
        "primal-p1": (20, 4), "stabilized-p1-p0": (20, 4), "nitsche-p1": (20, 4), "mixed-p1": (12, 4),
        "stabilized-p2-p0": (20, 3), "nitsche-p2": (20, 3), "mixed-p2": (17, 3),
    }
    header("problem", "method", "unknowns", "µs each", "bytes each", "growth of time", "growth of memory")
    for problem in ("ball", "spiral"):
        for method, (cells, refine) in sizes.items():
            words = f"solve {problem} --method {method} --set cells={cells} --no-errors --refine"
            runs = medians([obstacle(words, str(refine)), obstacle(words, str(refine + 2))])
            dofs = [m.last["dofs"] for m in runs]
            time = [1e6 * m.seconds / n for m, n in zip(runs, dofs)]
            memory = [2**30 * m.gibibytes / n for m, n in zip(runs, dofs)]
            row(
                problem, f"`{method}`", f"{dofs[0]:,} → {dofs[1]:,}", f"{time[0]:.1f} → {time[1]:.1f}",
                f"{memory[0]:.0f} → {memory[1]:.0f}", f"{time[1] / time[0]:.2f}", f"{memory[1] / memory[0]:.2f}",
            )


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


def file(scratch: Path) -> None:
    mesh = str(shuffled_mesh(scratch))
    header("method", "vertices", "Newton steps", "seconds", "refined grid, seconds", "ratio")
    for method in ("primal-p1", "stabilized-p1-p0", "nitsche-p1", "stabilized-p2-p0"):
        words = f"solve ball --method {method} --no-errors"
        read, grid = medians([obstacle(words, "--mesh", mesh), obstacle(words, "--refine", "5")])
        row(
            f"`{method}`", f"{read.last['vertices']:,}", str(read.last["iterations"]),
            f"{read.seconds:.1f}", f"{grid.seconds:.1f}", f"{read.seconds / grid.seconds:.1f}",
        )


def methods(_: Path) -> None:
    goals = (1e-2, 1e-3, 1e-4)
    header("method", *(f"H¹ error {goal:.0e}".replace("e-0", "e-") for goal in goals))
    for k, limit in ((1, 1_200_000), (2, 1_000_000), (3, 300_000), (4, 300_000)):
        for method in (f"mixed-p{k}", f"stabilized-p{k}-p{max(0, k - 2)}", f"nitsche-p{k}"):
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
    for name in ("DenseSolves", "linear.SparseSolves"):
        subprocess.run(["java", "-XX:+UseParallelGC", "-cp", path, "org.obstaclefem.core.internal." + name], check=True)


if __name__ == "__main__":
    parts = {part.__name__: part for part in (petsc, scaling, file, methods, libraries)}
    if not set(sys.argv[1:]) <= set(parts):
        raise SystemExit(__doc__)
    once(obstacle("list"))  # builds, if need be
    with tempfile.TemporaryDirectory() as folder:
        for name in sys.argv[1:] or parts:
            parts[name](Path(folder))
