"""Gives shares to Dask, which schedules them and repeats those of lost workers."""

import hashlib
import json
import logging
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any

from dask.system import CPU_COUNT
from distributed import Client, KilledWorker, LocalCluster, as_completed

from starbar._errors import ClusterError
from starbar._job import Job
from starbar._levels import Level
from starbar._report import Report

SHORTEST_TASK, LONGEST_TASK = 1.0, 600.0  # seconds
TASKS_PER_THREAD = 2


@contextmanager
def connect(scheduler: str | None, workers: int | None, threads: int) -> Iterator[Client]:
    """Connects to an address or through a scheduler file; without either, starts a cluster on loopback."""
    with ExitStack() as stack:
        if scheduler is None:
            cluster = LocalCluster(
                n_workers=workers or max(1, CPU_COUNT // threads),
                threads_per_worker=1,
                host="127.0.0.1",
                dashboard_address="127.0.0.1:0",
                worker_dashboard_address="127.0.0.1:0",
                scheduler_kwargs={"dashboard": False},
                silence_logs=logging.ERROR,
            )
            client = Client(stack.enter_context(cluster))
        else:
            client = _reach(scheduler)
        yield stack.enter_context(client)


def _reach(scheduler: str) -> Client:
    is_file = scheduler.endswith(".json")
    if is_file and not Path(scheduler).is_file():  # Dask would wait for it without end
        raise ClusterError(f"there is no scheduler file {scheduler}; start the scheduler first")
    try:
        return Client(scheduler_file=scheduler) if is_file else Client(scheduler)
    except (OSError, ValueError) as error:
        raise ClusterError(f"cannot reach the scheduler {scheduler}: {error}") from error


def spread(client: Client, job: Job, shares: list[int], threads: int, retries: int) -> Iterator[tuple[int, Report]]:
    """Yields shares of a fan as they finish. A task stops after a while, and idle workers divide what it leaves."""
    start = time.monotonic()
    keys = _keys(f"pieces {json.dumps(job.identity())}".encode(), shares)
    tasks = as_completed(
        client.map(job.compute, shares, key=list(keys), retries=retries, seconds=SHORTEST_TASK, threads=threads)
    )
    unfinished, sums = dict.fromkeys(shares, 1), dict.fromkeys(shares, Report())
    for share, piece in _gather(tasks, keys, job.shares):
        sums[share] += piece.report
        if piece.left:
            seconds = _task_time(time.monotonic() - start, piece.overhead)
            count = max(1, min(len(piece.left), TASKS_PER_THREAD * sum(client.nthreads().values()) - tasks.count()))
            for branches in (piece.left[k::count] for k in range(count)):
                # The priority puts begun shares on disk before others begin.
                task = client.submit(job.compute, branches, seconds, threads, retries=retries, priority=1, pure=False)
                keys[str(task.key)] = share
                tasks.add(task)
            unfinished[share] += count
        unfinished[share] -= 1
        if not unfinished[share]:
            yield share, sums.pop(share)


def _task_time(elapsed: float, overhead: float) -> float:
    """A worker may wait for one task at the end, so tasks are short beside the run, but long beside their set-up."""
    return max(SHORTEST_TASK, min(elapsed / 25, LONGEST_TASK), 2 * overhead)


def spread_level(
    client: Client, job: Job, level: Level, shares: list[int], threads: int, retries: int
) -> Iterator[tuple[int, bytes]]:
    """Yields shares of a level of a search by orbits as they finish."""
    keys = _keys(f"{level.shares} ".encode() + level.state, shares)
    state = client.submit(bytes, level.state)  # a task of its own, so that it travels to each worker once
    futures = client.map(
        job.expand, shares, key=list(keys), retries=retries, shares=level.shares, state=state, threads=threads
    )
    return _gather(as_completed(futures), keys, level.shares)


def _keys(run: bytes, shares: list[int]) -> dict[str, int]:
    """Keys depend on the run alone, so a restart picks up the shares that workers are still computing."""
    digest = hashlib.sha256(run).hexdigest()[:16]
    return {f"share-{digest}-{share}": share for share in shares}


def _gather(tasks: as_completed, keys: dict[str, int], total: int) -> Iterator[tuple[int, Any]]:
    """Yields results as they come. If some fail for good, it raises after the others."""
    failures: dict[int, Exception] = {}
    for future in tasks:
        share = keys.pop(future.key)
        try:
            result = future.result()
        except (ClusterError, KilledWorker, OSError) as error:
            failures.setdefault(share, error)
        except Exception as error:
            raise ClusterError(f"the cluster failed: {error!r}") from error
        else:
            yield share, result
        future.release()  # or Dask would compute it again when its worker leaves
    if failures:
        first = next(iter(failures.values()))
        raise ClusterError(f"{len(failures)} of {total} shares failed, the first with:\n{first}")
