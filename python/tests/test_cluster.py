"""starbar-cluster as it is installed, with every socket on loopback."""

import json
import shutil
import signal
import subprocess
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

import psutil
import pytest
from waiting import until

pytestmark = pytest.mark.timeout(600)

EXTENDED_HAMMING = """M: { 4 8 2 :
1 0 0 0 1 1 0 1
0 1 0 0 1 0 1 1
0 0 1 0 1 1 1 0
0 0 0 1 0 1 1 1
}
"""

SINGLE_PROCESS = """
found = fan_statistics({ideal})
print(found.count, found.edge_count)
for shape, count in sorted(found.shapes.items()):
    print(*shape, count)
"""


@pytest.fixture
def code(tmp_path):
    path = tmp_path / "hamming 8.cidgel"
    path.write_text(f"% {tmp_path.name}\n{EXTENDED_HAMMING}")  # no two tests share a task
    return path


def single_process(installed, ideal):
    totals, *rows = installed.output("starbar", "run", "-", script=SINGLE_PROCESS.format(ideal=ideal)).splitlines()
    shapes = [dict(zip(("size", "facets", "degree", "count"), map(int, row.split()), strict=True)) for row in rows]
    return dict(zip(("count", "edge_count"), map(int, totals.split()), strict=True)) | {"shapes": shapes}


@contextmanager
def running(installed, *command):
    with installed.start(*command, stdout=subprocess.PIPE) as process:
        try:
            yield process
        finally:
            for member in family(process):
                with suppress(psutil.NoSuchProcess):
                    member.kill()


def family(process):
    if process.poll() is not None:
        return []
    head = psutil.Process(process.pid)
    return [head, *head.children(recursive=True)]


@contextmanager
def scheduler(installed, folder):
    file = folder / "scheduler.json"
    options = ["--host=127.0.0.1", "--port=0", "--no-dashboard", "--dashboard-address=127.0.0.1:0"]
    with running(installed, "python", "-m", "distributed.cli.dask_scheduler", *options, "--scheduler-file", file):
        until(lambda: file.exists() and file.read_text().endswith("}"), "the scheduler")
        yield json.loads(file.read_text())["address"]


def worker(installed, address):
    options = ["--host=127.0.0.1", "--no-nanny", "--nthreads=1", "--no-dashboard", "--dashboard-address=127.0.0.1:0"]
    return running(installed, "python", "-m", "distributed.cli.dask_worker", address, *options)


@pytest.fixture(scope="module")
def cluster(installed, tmp_path_factory):
    """The scheduler file of a cluster that has only the worker of the next fixture."""
    folder = tmp_path_factory.mktemp("cluster")
    with scheduler(installed, folder):
        yield folder / "scheduler.json"


@pytest.fixture(scope="module", autouse=True)
def only_worker(installed, cluster):
    with worker(installed, json.loads(cluster.read_text())["address"]) as process:
        yield process


def computes_a_share(process):
    command = process.cmdline()
    return command[1] == "run" and "found = advance_share" in Path(command[2]).read_text()


def freeze_a_share(ancestor):
    """Stops a starbar process that computes a share, so that the share is sure to be unfinished."""

    def frozen():
        for member in family(ancestor):
            with suppress(psutil.NoSuchProcess, FileNotFoundError, IndexError):  # it has just ended
                if computes_a_share(member):
                    member.suspend()
                    until(lambda: member.status() in ("stopped", "zombie"), "the signal")  # noqa: B023
                    if member.status() == "stopped":
                        return member
        return None

    return until(frozen, "a share to start")


def has_ended(process):
    with suppress(psutil.NoSuchProcess):
        return process.status() == "zombie"
    return True


def shares_of(path):
    return sorted(path.parent.glob(f"{path.name}.shares/share-*.json"))


def test_shares_of_a_killed_worker_and_a_killed_binary_are_repeated(installed, code, tmp_path):
    with ExitStack() as stack:
        address = stack.enter_context(scheduler(installed, tmp_path))
        doomed = stack.enter_context(worker(installed, address))
        command = stack.enter_context(running(installed, "starbar-cluster", code, address, "--shares=6", "--json"))
        until(lambda: shares_of(code), "the first share")
        orphan = freeze_a_share(doomed)
        doomed.kill()
        until(lambda: has_ended(orphan), "the binary to end with its worker")
        assert len(shares_of(code)) < 6

        freeze_a_share(stack.enter_context(worker(installed, address))).kill()
        report = json.loads(command.stdout.read())
        assert command.wait() == 0

    assert (report["count"], report["edge_count"]) == (6672, 29120)
    assert report == single_process(installed, f'code_ideal(load("{code}"))')


@pytest.mark.parametrize("end", [signal.SIGKILL, signal.SIGTERM], ids=["killed", "terminated"])
def test_a_restart_computes_only_the_missing_shares(installed, code, cluster, only_worker, end):
    with running(installed, "starbar-cluster", code, cluster, "--shares=6") as command:
        until(lambda: shares_of(code), "the first share")
        unfinished = freeze_a_share(only_worker)
        command.send_signal(end)
        assert command.wait() == {signal.SIGKILL: -9, signal.SIGTERM: 130}[end]
    kept = {path: path.stat().st_ino for path in shares_of(code)}
    assert 0 < len(kept) < 6
    unfinished.resume()

    resumed = installed.run("starbar-cluster", code, cluster, "--json")

    assert f"Resuming: {len(kept)} of 6 shares" in resumed.stderr
    assert {path: path.stat().st_ino for path in kept} == kept
    assert json.loads(resumed.stdout) == single_process(installed, f'code_ideal(load("{code}"))')


def test_local_cluster_listens_on_loopback_alone(installed, code):
    with running(installed, "starbar-cluster", code, "--workers=2", "--shares=6") as command:
        unfinished = freeze_a_share(command)
        listening = set()
        for member in family(command):
            with suppress(psutil.NoSuchProcess):
                listening |= {socket.laddr.ip for socket in member.net_connections() if socket.status == "LISTEN"}
        assert listening == {"127.0.0.1"}
        unfinished.resume()
        assert command.stdout.read().startswith("bases   6672\nedges   29120\nsize    ")
        assert command.wait() == 0


@pytest.mark.parametrize(
    ("name", "text", "options", "ideal"),
    [
        ("A.csv", "1,1,1,1\n0,1,2,3\n", [], "toric_ideal({})"),
        ("B.lat", "2 3\n2 -1 0\n0 3 -2\n", ["--lattice"], "lattice_ideal({})"),
        ("I.ms", "x,y,z\n0\nx^2-y,y^2-x*z+1/2\n", ["--degree-compatible"], "{}, degree_compatible=True"),
    ],
)
def test_every_kind_of_input(installed, cluster, tmp_path, name, text, options, ideal):
    path = tmp_path / name
    path.write_text(text)
    report = installed.output("starbar-cluster", path, cluster, *options, "--shares=3", "--json")
    assert json.loads(report) == single_process(installed, ideal.format(f'load("{path}")'))


def test_a_slow_share_is_divided_and_stored_whole(installed, code, cluster):
    script = f"""
import sys
from starbar import _cli, _spread
_spread.SHORTEST_TASK = 0.02
_spread._task_time = lambda elapsed, overhead: print("divided", file=sys.stderr) or 0.05
sys.argv[1:] = [{str(code)!r}, {str(cluster)!r}, "--shares=2", "--json"]
sys.exit(_cli.main())
"""
    done = installed.run("python", "-c", script)
    assert "divided" in done.stderr
    assert json.loads(done.stdout) == single_process(installed, f'code_ideal(load("{code}"))')
    stored = json.loads(shares_of(code)[1].read_text())["report"]
    assert stored == single_process(installed, f'code_ideal(load("{code}")), part=(1, 2)')


def test_shares_stored_in_format_1_are_resumed(installed, cluster, tmp_path):
    """Users hold such files, so the folder is never regenerated."""
    path = shutil.copytree(Path(__file__).with_name("format-1"), tmp_path / "run") / "sextic.csv"
    resumed = installed.run("starbar-cluster", path, cluster, "--json")
    assert "Resuming: 2 of 4 shares" in resumed.stderr
    assert json.loads(resumed.stdout) == single_process(installed, f'toric_ideal(load("{path}"))')


def test_shares_of_another_run_are_refused(installed, cluster, tmp_path):
    path = tmp_path / "A.csv"
    path.write_text("1,1,1,1\n0,1,2,3\n")
    report = installed.output("starbar-cluster", path, cluster, "--shares=2")
    assert installed.output("starbar-cluster", path) == report
    first = shares_of(path)[0]
    record = json.loads(first.read_text())

    def refusal(*options):
        before = [share.read_bytes() for share in shares_of(path)]
        done = installed.run("starbar-cluster", path, cluster, *options)
        assert (done.returncode, done.stdout) == (1, "")
        assert [share.read_bytes() for share in shares_of(path)] == before
        return done.stderr

    assert "another number of --shares (2, not 3)" in refusal("--shares=3")
    assert "another choice of --degree-compatible" in refusal("--degree-compatible")
    assert "another choice of --lattice" in refusal("--lattice")
    for text, message in [
        (json.dumps(record | {"run": record["run"] | {"layout": "1-2-3"}}), "divides fans differently"),
        (json.dumps(record | {"version": 2}), "is in format starbar-share 2"),
        (json.dumps(record | {"share": 1}), "is damaged"),
        (json.dumps(record | {"report": record["report"] | {"count": 99}}), "is damaged"),
        (json.dumps(record)[:50], "is damaged"),
    ]:
        first.write_text(text)
        assert message in refusal()
    first.write_text(json.dumps(record))
    path.write_text("1,1,1,1\n0,1,2,4\n")
    assert "another input" in refusal()


def test_a_share_that_keeps_failing_is_reported_and_the_rest_are_kept(installed, code, cluster, only_worker):
    with running(installed, "starbar-cluster", code, cluster, "--shares=3", "--retries=0") as command:
        freeze_a_share(only_worker).kill()
        assert (command.stdout.read(), command.wait()) == ("", 1)
    assert len(shares_of(code)) == 2


def test_a_broken_input_is_refused_before_any_cluster_starts(installed, tmp_path):
    path = tmp_path / "A.csv"
    path.write_text("1,1,1\n0,1\n")
    done = installed.run("starbar-cluster", path)
    assert done.returncode == 1
    assert "A.csv, line 2: this row has 2 entries, but line 1 has 3" in done.stderr
    assert list(tmp_path.iterdir()) == [path]


def test_a_search_by_orbits_resumes_after_a_kill(installed, code, cluster):
    command = ["starbar-cluster", code, cluster, "--symmetry", "--json"]
    checkpoint = code.with_name(f"{code.name}.shares") / "orbits.checkpoint"
    with running(installed, *command):
        until(checkpoint.exists, "the first level")
    report = json.loads(installed.output(*command))
    assert (report.pop("orbit_count"), report.pop("group_order")) == (15, 1344)
    assert report == single_process(installed, f'code_ideal(load("{code}"))')


def test_the_shares_of_a_level_are_merged(installed, cluster, tmp_path):
    path = tmp_path / "quintic.csv"
    path.write_text("1,1,1,1,1,1\n0,1,2,3,4,5\n")
    report = json.loads(installed.output("starbar-cluster", path, cluster, "--symmetry", "--shares=3", "--json"))
    assert (report.pop("orbit_count"), report.pop("group_order")) == (183, 2)
    assert report == single_process(installed, f'toric_ideal(load("{path}"))')
