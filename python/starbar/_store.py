"""Finished shares on disk, one JSON file each. docs/cluster.md describes the format."""

import json
import os
import uuid
from pathlib import Path
from typing import Any

from starbar._errors import ClusterError
from starbar._report import Report

FORMAT = "starbar-share"
VERSION = 1

DIFFERENCES = {
    "input": "another input",
    "read_as": "the input read in another format",
    "lattice": "another choice of --lattice",
    "degree_compatible": "another choice of --degree-compatible",
    "shares": "another number of --shares",
    "layout": "a build of Starbar that divides fans differently",
}


class Store:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._found = {path: _read(path) for path in sorted(folder.glob("share-*.json"))}

    def share_count(self) -> int | None:
        """Returns the number of shares of the run that was begun here, if one was."""
        return next((int(record["run"]["shares"]) for record in self._found.values()), None)

    def finished(self, run: dict[str, object]) -> dict[int, Report]:
        """Returns the shares that were found, and refuses any of another run."""
        for path, record in self._found.items():
            for key, difference in DIFFERENCES.items():
                if record["run"].get(key) != run[key]:
                    raise ClusterError(
                        f"{path} comes from {difference} ({record['run'].get(key)}, not {run[key]}); "
                        "repeat that run's command, or name another folder with --state"
                    )
        return {record["share"]: Report.from_json(record["report"]) for record in self._found.values()}

    def save(self, run: dict[str, object], share: int, report: Report) -> None:
        record = {"format": FORMAT, "version": VERSION, "run": run, "share": share, "report": report.to_json()}
        write_whole(self.folder / _file_name(share), f"{json.dumps(record)}\n".encode())


def prepare(folder: Path) -> None:
    """Fails now, rather than after the first share, if the folder cannot be written."""
    folder.mkdir(parents=True, exist_ok=True)
    draft = _draft(folder)
    draft.touch()
    draft.unlink()


def write_whole(path: Path, content: bytes) -> None:
    """Writes a file whole or not at all."""
    draft = _draft(path.parent)
    try:
        with draft.open("wb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def _draft(folder: Path) -> Path:
    return folder / f".draft-{uuid.uuid4().hex}"


def _file_name(share: int) -> str:
    return f"share-{share:06}.json"


def _read(path: Path) -> dict[str, Any]:
    try:
        record: dict[str, Any] = json.loads(path.read_bytes())
        if (record["format"], record["version"]) != (FORMAT, VERSION):
            raise ClusterError(
                f"{path} is in format {record['format']} {record['version']}, and this release reads {FORMAT} "
                f"{VERSION}; use the release that wrote it, or name another folder with --state"
            )
        if path.name != _file_name(record["share"]) or record["share"] not in range(record["run"]["shares"]):
            raise ValueError(f"it holds share {record['share']}")
        Report.from_json(record["report"])
    except (KeyError, TypeError, ValueError) as error:
        raise ClusterError(f"{path} is damaged ({error}); delete it, and the share is computed again") from error
    return record
