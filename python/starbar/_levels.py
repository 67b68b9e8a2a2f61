"""A search by orbits on disk: a checkpoint, and the finished shares of its current level."""

import json
import math
from dataclasses import dataclass
from pathlib import Path

from starbar._errors import ClusterError
from starbar._job import Job
from starbar._store import write_whole

# Fewer orbits than this would not pay for starting a process.
ORBITS_PER_SHARE = 8


@dataclass(frozen=True)
class Level:
    number: int
    waiting: int
    shares: int
    state: bytes  # the checkpoint's first line


class Levels:
    def __init__(self, folder: Path, job: Job, threads: int) -> None:
        """Begins the search, or makes sure that the one in the folder is this job's."""
        self.checkpoint = folder / "orbits.checkpoint"
        self._job, self._threads = job, threads
        if not self.checkpoint.exists():
            job.advance(self.checkpoint, threads)
            return
        try:
            job.expand(0, 2**30, self.checkpoint.read_bytes(), threads)  # a share without orbits
        except ClusterError as error:
            reason = str(error).splitlines()[0].rpartition("checkpoint: ")[2]  # without the path of the copy
            raise ClusterError(f"{self.checkpoint}: {reason}; name another folder with --state") from error

    def current(self) -> Level:
        with self.checkpoint.open("rb") as file:
            state = file.readline()
        header = json.loads(state)
        shares = min(self._job.shares, math.ceil(header["waiting"] / ORBITS_PER_SHARE))
        return Level(header["level"], header["waiting"], shares, state)

    def missing(self, level: Level) -> list[int]:
        return [share for share in range(level.shares) if not self._path(level, share).exists()]

    def save(self, level: Level, share: int, line: bytes) -> None:
        write_whole(self._path(level, share), line)

    def finish(self, level: Level) -> None:
        """Merges the level's shares into the checkpoint, and goes on to the next level."""
        lines = b"".join(self._path(level, share).read_bytes() for share in range(level.shares))
        merged = self.checkpoint.with_suffix(".merged")
        write_whole(merged, level.state + lines)
        self._job.advance(merged, self._threads)
        merged.replace(self.checkpoint)
        for path in self.checkpoint.parent.glob("level-*.json"):
            path.unlink()

    def _path(self, level: Level, share: int) -> Path:
        return self.checkpoint.with_name(f"level-{level.number:06}-share-{share:06}-of-{level.shares}.json")
