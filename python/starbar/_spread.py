"""Gives shares to Dask, which schedules them and repeats those of lost workers."""

import hashlib
import json
import logging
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
    """Yields shares of a fan as they finish."""
    keys = _keys(json.dumps(job.identity()).encode(), shares)
    return _gather(client.map(job.compute, shares, key=list(keys), retries=retries, threads=threads), keys, job.shares)


def spread_level(
    client: Client, job: Job, level: Level, shares: list[int], threads: int, retries: int
) -> Iterator[tuple[int, bytes]]:
    """Yields shares of a level of a search by orbits as they finish."""
    keys = _keys(f"{level.shares} ".encode() + level.state, shares)
    state = client.submit(bytes, level.state)  # a task of its own, so that it travels to each worker once
    futures = client.map(
        job.expand, shares, key=list(keys), retries=retries, shares=level.shares, state=state, threads=threads
    )
    return _gather(futures, keys, level.shares)


def _keys(run: bytes, shares: list[int]) -> dict[str, int]:
    """Keys depend on the run alone, so a restart picks up the shares that workers are still computing."""
    digest = hashlib.sha256(run).hexdigest()[:16]
    return {f"share-{digest}-{share}": share for share in shares}


def _gather(futures: list[Any], keys: dict[str, int], total: int) -> Iterator[tuple[int, Any]]:
    """Yields results as they come. If some fail for good, it raises after the others."""
    failures = []
    for future in as_completed(futures):
        try:
            result = future.result()
        except (ClusterError, KilledWorker, OSError) as error:
            failures.append(error)
        except Exception as error:
            raise ClusterError(f"the cluster failed: {error!r}") from error
        else:
            yield keys[future.key], result
        future.release()  # or Dask would compute it again when its worker leaves
    if failures:
        raise ClusterError(f"{len(failures)} of {total} shares failed, the first with:\n{failures[0]}")
