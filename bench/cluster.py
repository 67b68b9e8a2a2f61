"""Shows when each worker of starbar-cluster ends, on a fan whose shares are uneven.

Run it from the repository's root: python bench/cluster.py bin/starbar
"""

import os
import sys
import time
from pathlib import Path

from distributed import get_task_stream

sys.path.insert(0, str(Path(__file__).parents[1] / "python"))
from starbar._job import Job, local_layout
from starbar._spread import connect, spread

CODE = b"""M: { 5 10 2 :
1 0 0 0 0 1 1 1 0 0
0 1 0 0 0 1 1 0 1 0
0 0 1 0 0 1 1 0 0 1
0 0 0 1 0 1 0 1 0 1
0 0 0 0 1 0 1 1 1 1
}
"""
WORKERS = 8


def main(starbar: str) -> None:
    os.environ["PATH"] = f"{Path(starbar).absolute().parent}{os.pathsep}{os.environ['PATH']}"
    print("| shares | workers | bases | tasks | the first worker ends | the last | later by |")
    print("| ---: | ---: | ---: | ---: | ---: | ---: | ---: |")
    for shares in (1, 64):
        job = Job("code.cidgel", CODE, None, False, False, shares, local_layout())
        with connect(None, WORKERS, threads=1) as client, get_task_stream(client) as stream:
            start = time.time()
            bases = sum(report.bases for _, report in spread(client, job, list(range(shares)), threads=1, retries=0))
        ends: dict[str, float] = {}
        for task in stream.data:
            ends[task["worker"]] = max(ends.get(task["worker"], 0), task["startstops"][-1]["stop"] - start)
        first, last = min(ends.values()), max(ends.values())
        times = f"{first:.1f} s | {last:.1f} s | {last / first - 1:.0%}"
        print(f"| {shares} | {len(ends)} | {bases} | {len(stream.data)} | {times} |")


if __name__ == "__main__":
    main(sys.argv[1])
