"""The starbar-cluster command."""

import argparse
import importlib.util
import json
import signal
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from starbar._errors import ClusterError
from starbar._job import Job, local_layout
from starbar._levels import Levels
from starbar._report import Report
from starbar._store import Store, prepare

if TYPE_CHECKING:
    from distributed import Client

DEFAULT_SHARES = 64
MOST_SHARES = 100_000
INTERRUPTED = 130


def main() -> int:
    options = _parser().parse_args()
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # as Slurm ends a job
    try:
        report = _survey(options)
    except (ClusterError, OSError) as error:
        _say(f"starbar-cluster: {error}")
        return 1
    except KeyboardInterrupt:
        _say("Interrupted. The same command resumes from the finished shares.")
        return INTERRUPTED
    print(json.dumps(report.to_json()) if options.json else report)
    return 0


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="starbar-cluster",
        description="Computes the statistics of a Gröbner fan in shares on Dask. The same command resumes a run.",
        allow_abbrev=False,
    )
    add = parser.add_argument
    add("input", type=Path, help="an ideal, a code (for its code ideal) or a matrix (for its toric ideal)")
    add("scheduler", nargs="?", help="a Dask scheduler's address or .json file (default: start a local cluster)")
    add("--degree-compatible", action="store_true", help="keep to the degree compatible bases")
    add("--symmetry", action="store_true", help="search by orbits of the symmetries that Starbar or the file knows")
    add("--lattice", action="store_true", help="take the lattice ideal of a matrix's rows")
    add("--format", help="the input's format, as load takes it")
    add("--shares", type=_within(1, MOST_SHARES), metavar="N", help=f"default: {DEFAULT_SHARES}, or as begun")
    add("--state", type=Path, metavar="DIR", help="where finished shares are kept (default: INPUT.shares)")
    add("--workers", type=_within(1, 1024), metavar="N", help="workers of the local cluster (default: one a core)")
    add("--threads", type=_within(1, 1024), default=1, metavar="N", help="threads for each share (default: 1)")
    add("--retries", type=_within(0, 100), default=2, metavar="N", help="repeats of a share that fails (default: 2)")
    add("--json", action="store_true", help="print the report as JSON, with the number of bases of every shape")
    return parser


def _within(least: int, most: int) -> Callable[[str], int]:
    def number(text: str) -> int:
        if not least <= int(text) <= most:
            raise argparse.ArgumentTypeError(f"must be from {least} to {most}")
        return int(text)

    return number


def _survey(options: argparse.Namespace) -> Report:
    if options.scheduler and options.workers:
        raise ClusterError("--workers sizes the local cluster, so it cannot go with a scheduler")
    if not options.input.is_file():
        raise ClusterError(f"there is no file {options.input}")
    store = Store(options.state or Path(f"{options.input}.shares"))
    job = Job(
        file_name=options.input.name,
        content=options.input.read_bytes(),
        file_format=options.format,
        lattice=options.lattice,
        degree_compatible=options.degree_compatible,
        shares=options.shares or store.share_count() or DEFAULT_SHARES,
        layout=local_layout(),
    )
    if options.symmetry:
        return _survey_orbits(job, store.folder, options)
    finished = store.finished(job.identity())
    if finished:
        _say(f"Resuming: {len(finished)} of {job.shares} shares are in {store.folder}.")
    total = sum(finished.values(), Report())
    missing = [share for share in range(job.shares) if share not in finished]
    return _complete(job, missing, total, store, options) if missing else total


def _complete(job: Job, missing: list[int], total: Report, store: Store, options: argparse.Namespace) -> Report:
    job.check_input()
    _require_dask()
    from starbar._spread import spread  # imports Dask, which --help must do without

    prepare(store.folder)
    identity = job.identity()
    with _cluster(options) as client:
        results = spread(client, job, missing, options.threads, options.retries)
        for done, (share, report) in enumerate(results, start=job.shares - len(missing) + 1):
            store.save(identity, share, report)
            total += report
            _say(f"{done} of {job.shares} shares, {total.bases} bases")
    return total


def _survey_orbits(job: Job, folder: Path, options: argparse.Namespace) -> Report:
    job.check_input()
    prepare(folder)
    levels = Levels(folder, job, options.threads)
    if levels.current().waiting:
        _require_dask()
        from starbar._spread import spread_level

        with _cluster(options) as client:
            while (level := levels.current()).waiting:
                _say(f"level {level.number}: {level.waiting} orbits in {level.shares} shares")
                missing = levels.missing(level)
                for share, line in spread_level(client, job, level, missing, options.threads, options.retries):
                    levels.save(level, share, line)
                levels.finish(level)
    return job.orbit_report(levels.checkpoint)


def _require_dask() -> None:
    if importlib.util.find_spec("distributed") is None:
        raise ClusterError('Dask is not installed; in a clone of Starbar, run: pip install ".[dask]"')


@contextmanager
def _cluster(options: argparse.Namespace) -> Iterator["Client"]:
    from starbar._spread import connect

    with connect(options.scheduler, options.workers, options.threads) as client:
        if not client.nthreads():
            _say("Waiting for workers.")
        yield client


def _say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)
