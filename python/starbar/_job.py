"""One share of a fan, computed by the starbar binary. Workers import this module."""

import hashlib
import json
import math
import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections import Counter
from dataclasses import dataclass
from functools import cache
from importlib import metadata
from pathlib import Path

from starbar._errors import ClusterError
from starbar._report import Orbits, Report, Shape

# Releases keep the way that they deal out bases. The sizes of some shares would expose a binary that does not.
LAYOUT_PROBE = """
I = toric_ideal([[1, 1, 1, 1, 1, 1, 1], [0, 1, 2, 3, 4, 5, 6]])
print(*[fan_statistics(I, part=(i, 3)).count for i in range(3)], sep="-")
"""

PRINT_REPORT = """
print(found.edge_count, found.orbit_count, found.group_order)
for shape, count in found.shapes.items():
    print(*shape, count)
"""


Branch = list[int]


@dataclass(frozen=True)
class Piece:
    """What one task found of a share."""

    report: Report
    left: list[Branch]
    overhead: float  # seconds beyond those for searching


@dataclass(frozen=True)
class Job:
    """All that decides the shares. It carries the file, so workers need no common file system."""

    file_name: str
    content: bytes
    file_format: str | None
    lattice: bool
    degree_compatible: bool
    shares: int
    layout: str

    def identity(self) -> dict[str, object]:
        """Returns what two runs must have in common for their shares to be added."""
        return {
            "input": hashlib.sha256(self.content).hexdigest(),
            "read_as": self.file_format or Path(self.file_name).suffix.lower(),
            "lattice": self.lattice,
            "degree_compatible": self.degree_compatible,
            "shares": self.shares,
            "layout": self.layout,
        }

    def check_input(self) -> None:
        """Raises ClusterError, with file and line, unless the input can be loaded."""
        kind = self._run("print(type(loaded))", threads=1).strip()
        if self.lattice and kind != "list":
            raise ClusterError(f"--lattice needs a matrix, but {self.file_name} holds none")

    def compute(self, work: int | list[Branch], seconds: float, threads: int) -> Piece:
        """Searches a share, or some branches that are left of one, for about so long."""
        if local_layout() != self.layout:
            raise ClusterError(
                f"a worker's Starbar divides fans differently ({local_layout()}, not {self.layout}); "
                "install the same release everywhere"
            )
        chosen = f"part=({work}, {self.shares})" if isinstance(work, int) else f"branches={work}"
        then = f"found, left = found\nprint(*[','.join(map(str, branch)) for branch in left])\n{PRINT_REPORT}"
        start = time.monotonic()
        output = self._search("advance_share", f"seconds={math.ceil(1000 * seconds)}/1000, {chosen}", then, threads)
        branches, *lines = output.splitlines()
        left = [[int(facet) for facet in branch.split(",")] for branch in branches.split()]
        return Piece(_read_report(lines, by_orbits=False), left, time.monotonic() - start - seconds)

    def advance(self, checkpoint: Path, threads: int) -> None:
        """Finishes the current level of the search by orbits in a file, or begins that search."""
        self._search("advance_checkpoint", _by_orbits(checkpoint), "", threads)

    def expand(self, share: int, shares: int, state: bytes, threads: int) -> bytes:
        """Returns the line that one share of the current level adds to a checkpoint."""
        with tempfile.TemporaryDirectory(prefix="starbar-level-") as folder:
            checkpoint = Path(folder, "checkpoint")
            checkpoint.write_bytes(state)
            self._search("advance_checkpoint", f"{_by_orbits(checkpoint)}, part=({share}, {shares})", "", threads)
            return checkpoint.read_bytes().splitlines(keepends=True)[-1]

    def orbit_report(self, checkpoint: Path) -> Report:
        output = self._search("fan_statistics", _by_orbits(checkpoint), PRINT_REPORT, threads=1)
        return _read_report(output.splitlines(), by_orbits=True)

    def _search(self, function: str, arguments: str, then: str, threads: int) -> str:
        of_matrix = "lattice_ideal" if self.lattice else "toric_ideal"
        script = f"""
if type(loaded) == "list":
    I = {of_matrix}(loaded)
elif type(loaded) == "ideal":
    I = loaded
else:
    I = code_ideal(loaded)
found = {function}(I, degree_compatible={self.degree_compatible}, {arguments})
{then}"""
        return self._run(script, threads)

    def _run(self, script: str, threads: int) -> str:
        arguments = json.dumps(self.file_name, ensure_ascii=False)
        if self.file_format:
            arguments += f", format={json.dumps(self.file_format)}"
        with tempfile.TemporaryDirectory(prefix="starbar-share-") as folder:
            Path(folder, self.file_name).write_bytes(self.content)
            return run_script(f"loaded = load({arguments})\n{script}", threads, folder)


def _read_report(lines: list[str], by_orbits: bool) -> Report:
    (edges, orbits, order), *rows = ([int(number) for number in line.split()] for line in lines)
    shapes = Counter({Shape(*shape): count for *shape, count in rows})
    return Report(edges, shapes, Orbits(orbits, order) if by_orbits else None)


def _by_orbits(checkpoint: Path) -> str:
    return f"symmetry=True, checkpoint={json.dumps(str(checkpoint.absolute()), ensure_ascii=False)}"


@cache
def local_layout() -> str:
    """Names the way in which this machine's binary divides a fan into shares."""
    return run_script(LAYOUT_PROBE, threads=1).strip()


@cache
def binary() -> str:
    """Returns the binary of this wheel, wherever pip put it, or else the one on PATH."""
    for distribution in metadata.distributions(name="starbar"):
        for file in distribution.files or []:
            if file.name in ("starbar", "starbar.exe") and Path(str(file.locate())).is_file():
                return os.path.abspath(str(file.locate()))
    if found := shutil.which("starbar"):
        return os.path.abspath(found)
    raise ClusterError("the starbar binary is missing; install the wheel again")


def run_script(script: str, threads: int, folder: str | None = None) -> str:
    """Returns what a script prints. The binary does not outlive this process."""
    guard = str(Path(__file__).with_name("_guard.py"))
    lifeline, held = os.pipe()
    try:
        with tempfile.TemporaryDirectory(prefix="starbar-script-") as scripts:
            path = Path(scripts, "share.sb")
            path.write_text(script, encoding="utf-8")
            done = subprocess.run(
                [sys.executable, "-I", "-S", guard, binary(), "run", str(path)],
                stdin=lifeline,
                capture_output=True,
                cwd=folder,
                env=os.environ | {"GOMAXPROCS": str(threads)},
                encoding="utf-8",
                errors="replace",
            )
    finally:
        os.close(lifeline)
        os.close(held)
    if done.returncode != 0:
        raise ClusterError(done.stderr.strip() or "starbar was killed")
    return done.stdout
