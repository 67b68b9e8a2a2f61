"""Measures Starbar's kernel beside ipykernel, through jupyter_client, and prints Markdown.

Usage: python bench/kernel.py PATH_OF_STARBAR
"""

import json
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from importlib.metadata import version
from pathlib import Path
from typing import Any

import psutil
import zmq
from jupyter_client.blocking.client import BlockingKernelClient
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import KernelManager

STARTS = 5
CELLS = 100  # in each start
PATIENCE = 60  # seconds
ENDLESS_LOOP = "print('begun')\nwhile True:\n    n = 1"


@dataclass
class Samples:
    """Milliseconds, and megabytes for memory."""

    ready: list[float] = field(default_factory=list)
    round_trip: list[float] = field(default_factory=list)
    interrupt: list[float] = field(default_factory=list)
    memory: list[float] = field(default_factory=list)


@contextmanager
def timed(samples: list[float]) -> Iterator[None]:
    start = time.perf_counter()
    yield
    samples.append(1000 * (time.perf_counter() - start))


def await_event(client: BlockingKernelClient, request: str, key: str, value: str) -> None:
    while True:
        message = client.get_iopub_msg(timeout=PATIENCE)
        if message["parent_header"].get("msg_id") == request and message["content"].get(key) == value:
            return


def finish(client: BlockingKernelClient, request: str) -> dict[str, Any]:
    """Waits for both the reply and the idle status, as a front end does."""
    content: dict[str, Any] = client.get_shell_msg(timeout=PATIENCE)["content"]
    await_event(client, request, "execution_state", "idle")
    return content


def measure_cells(manager: KernelManager, client: BlockingKernelClient, samples: Samples) -> None:
    for _ in range(CELLS):
        with timed(samples.round_trip):
            reply = finish(client, client.execute("1 + 1"))
        assert reply["status"] == "ok", reply
    samples.memory.append(psutil.Process(vars(manager.provisioner)["pid"]).memory_info().rss / 1e6)

    request = client.execute(ENDLESS_LOOP)
    await_event(client, request, "name", "stdout")
    with timed(samples.interrupt):
        manager.interrupt_kernel()
        reply = finish(client, request)
    assert reply["ename"] == "KeyboardInterrupt", reply


def measure(kernels: Path, name: str, samples: Samples) -> None:
    manager = KernelManager(kernel_name=name, kernel_spec_manager=KernelSpecManager(kernel_dirs=[str(kernels)]))
    # ZeroMQ retries a connection every 100 to 200 ms, which would be counted to either kernel.
    context = zmq.Context()
    context.setsockopt(zmq.RECONNECT_IVL, 2)
    try:
        with timed(samples.ready):
            manager.start_kernel(stderr=subprocess.DEVNULL)
            client = manager.client(context=context)
            client.start_channels(hb=False)
            client.kernel_info(reply=True, timeout=PATIENCE)
        client.wait_for_ready(PATIENCE)
        measure_cells(manager, client, samples)
        client.stop_channels()
    finally:
        manager.shutdown_kernel(now=True)
        context.destroy(linger=0)


def register(starbar: str, prefix: str) -> Path:
    """Returns a folder with the two kernels, whatever else the machine has installed."""
    subprocess.run([starbar, "install", "--prefix", prefix], check=True, stdout=subprocess.DEVNULL)
    kernels = Path(prefix, "share", "jupyter", "kernels")
    argv = [sys.executable, "-m", "ipykernel_launcher", "-f", "{connection_file}", f"--ipython-dir={prefix}"]
    (kernels / "ipykernel").mkdir()
    (kernels / "ipykernel" / "kernel.json").write_text(json.dumps({"argv": argv, "display_name": "ipykernel"}))
    return kernels


def row(what: str, unit: str, ours: list[float], theirs: list[float]) -> str:
    a, b = statistics.median(ours), statistics.median(theirs)
    return f"| {what} | {a:.1f} {unit} | {b:.1f} {unit} | {b / a:.1f}x |"


def main(starbar: str) -> None:
    ours, theirs = Samples(), Samples()
    with tempfile.TemporaryDirectory() as prefix:
        kernels = register(starbar, prefix)
        for _ in range(STARTS):
            measure(kernels, "starbar", ours)
            measure(kernels, "ipykernel", theirs)
    print(f"| | Starbar | ipykernel {version('ipykernel')} | ratio |")
    print("| --- | ---: | ---: | ---: |")
    print(row("from start to the first reply", "ms", ours.ready, theirs.ready))
    print(row("round trip of `1 + 1`", "ms", ours.round_trip, theirs.round_trip))
    print(row("interrupting a loop", "ms", ours.interrupt, theirs.interrupt))
    print(row(f"resident memory, idle after {CELLS} cells", "MB", ours.memory, theirs.memory))
    print(f"\nMedians of {STARTS} starts each, in turn. The client retries its connections every 2 ms.")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(sys.argv[1])
