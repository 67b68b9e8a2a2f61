"""Measures a widget's redraw, from a client's event to its receipt of the drawing, and prints Markdown.

Usage: python bench/widgets.py PATH_OF_STARBAR
"""

import statistics
import sys
import tempfile
from collections.abc import Callable
from typing import Any

from jupyter_client.blocking.client import BlockingKernelClient
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import KernelManager

from kernel import PATIENCE, register, timed

EVENTS = 60
TERMS = "ring QQ[x1..x5]\nU = random_terms(100, 9)\nassert len(U) == 100\n"
SOLID = "ring QQ[x, y, z]\nI = ideal([x^i*y^j*z^(13 - i - j) for i in range(14) for j in range(14 - i)])\n"
FAN = "ring QQ[x, y, z]\nF = groebner_fan(ideal(x^5 + y^3 + z^2 - 1, x^2 + y^2 + z - 1, x^6 + y^5 + z^3 - 1))\n"

Data = dict[str, Any]


def event(**content: object) -> Data:
    return {"method": "custom", "content": content}


CASES: list[tuple[str, str, Callable[[int], Data]]] = [
    (
        "`explore`, 100 terms in 5 variables, ranked anew",
        TERMS + "explore(U)",
        lambda k: event(do="rank", ints=[(k + v) % 5 for v in range(5)]),
    ),
    (
        "`interact`, the Bar Code of 100 terms",
        TERMS + "interact(lambda n: barcode({t * x1^n for t in U}), n=range(99))",
        lambda k: {"method": "update", "state": {"value": k + 1}},
    ),
    (
        "`explore`, a staircase of 105 generators, turned",
        SOLID + "explore(I)",
        lambda k: event(do="turn", ints=[k, 25]),
    ),
    ("`explore`, a fan of 360 cones, a cone chosen", FAN + "explore(F)", lambda k: event(do="light", ints=[k])),
]


def await_idle(client: BlockingKernelClient, request: str) -> list[Data]:
    """Returns the contents of what a request has caused."""
    contents: list[Data] = []
    while not contents or contents[-1].get("execution_state") != "idle":
        message = client.get_iopub_msg(timeout=PATIENCE)
        if message["parent_header"].get("msg_id") == request:
            assert message["msg_type"] != "error", message["content"]
            contents.append(message["content"])
    return contents


def measure(client: BlockingKernelClient, cell: str, data: Callable[[int], Data]) -> list[float]:
    (comm,) = (
        content["comm_id"]
        for content in await_idle(client, client.execute(cell))
        if content.get("data", {}).get("state", {}).get("_model_name") in ("AnyModel", "IntSliderModel")
    )
    samples: list[float] = []
    for k in range(EVENTS):
        message = client.session.msg("comm_msg", {"comm_id": comm, "data": data(k)})
        with timed(samples):
            client.shell_channel.send(message)
            contents = await_idle(client, message["msg_id"])
        drawn = contents[-2]["data"]
        assert drawn["method"] == "update", drawn
        assert not drawn["state"].get("error"), drawn
    return samples


def main(starbar: str) -> None:
    print("| redraw | median | slowest |")
    print("| --- | ---: | ---: |")
    with tempfile.TemporaryDirectory() as prefix:
        specs = KernelSpecManager(kernel_dirs=[str(register(starbar, prefix))])
        manager = KernelManager(kernel_name="starbar", kernel_spec_manager=specs)
        manager.start_kernel()
        try:
            client = manager.client()
            client.start_channels(hb=False)
            client.wait_for_ready(PATIENCE)
            for what, cell, data in CASES:
                samples = measure(client, cell, data)
                median = statistics.median(samples)
                print(f"| {what} | {median:.1f} ms | {max(samples):.1f} ms |")
            client.stop_channels()
        finally:
            manager.shutdown_kernel(now=True)
    print(f"\nOf {EVENTS} events each, through jupyter_client. The browser's own painting is not counted.")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(sys.argv[1])
