"""Whole-process measurements, and tables of them in Markdown."""

import json
import os
import statistics
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

OBSTACLE = str(Path(__file__).resolve().parent.parent / "obstacle")


@dataclass(frozen=True)
class Measurement:
    seconds: float
    processor: float
    gibibytes: float
    output: str

    @property
    def steps(self) -> list[dict]:
        return json.loads(self.output)["runs"][0]["steps"]

    @property
    def last(self) -> dict:
        return self.steps[-1]


def obstacle(words: str, *more: str) -> list[str]:
    return [OBSTACLE, *words.split(), *more, "--json"]


def once(command: list[str], statuses: tuple[int, ...] = (0,)) -> Measurement:
    """The wall time, the processor time of all its processes, and the peak resident memory of the command's largest process."""
    with tempfile.TemporaryFile("w+") as out, tempfile.TemporaryFile("w+") as err:
        begun = time.perf_counter()
        _, status, usage = os.wait4(subprocess.Popen(command, stdout=out, stderr=err).pid, 0)
        seconds = time.perf_counter() - begun
        out.seek(0)
        err.seek(0)
        if os.waitstatus_to_exitcode(status) not in statuses:
            raise SystemExit(f"{' '.join(command)} failed:\n{err.read()}")
        return Measurement(seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 2**20, out.read())


def medians(commands: list[list[str]]) -> list[Measurement]:
    """Runs the commands in turn, so that a slow spell of the machine falls on all alike."""
    rounds = [[once(command) for command in commands] for _ in range(int(os.environ.get("REPEATS", 3)))]
    return [
        Measurement(
            statistics.median(m.seconds for m in runs),
            statistics.median(m.processor for m in runs),
            statistics.median(m.gibibytes for m in runs),
            runs[0].output,
        )
        for runs in zip(*rounds)
    ]


def header(*titles: str) -> None:
    print()
    row(*titles)
    row(*["---"] * len(titles))


def row(*cells: str) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)
