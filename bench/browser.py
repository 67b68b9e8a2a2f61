"""Measures the site in Chromium, on loopback, beside the native kernel on one thread, and prints Markdown.

Usage: python bench/browser.py PATH_OF_STARBAR FOLDER_OF_THE_SITE
"""

import os
import shutil
import statistics
import subprocess
import sys
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

from playwright.sync_api import Browser, Page, sync_playwright

from kernel import PATIENCE, timed

RUNS = 3
FLAGS = ["--disable-gpu", "--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"]

CYCLIC = "v = gens() * 2\nF = [sum(prod(v[i:i + k]) for i in range(n)) for k in range(1, n)] + [prod(gens()) - 1]"
# Each is a title, what prepares it, and the line that is timed.
CASES = [
    ("a loop of the language", "", "sum(k * k % 7 for k in range(3000000))"),
    ("Janet completion of 200 terms", "ring QQ[x1..x6]", "completion(random_terms(200, 20))"),
    ("cyclic 7 over GF(32003)", f"n = 7\nring GF(32003)[x1..x7]\n{CYCLIC}", "groebner(ideal(F))"),
    ("cyclic 6 over QQ", f"n = 6\nring QQ[x1..x6]\n{CYCLIC}", "groebner(ideal(F))"),
    (
        "a Gröbner fan of 360 cones",
        "ring QQ[x, y, z]",
        "groebner_fan(ideal(x^5 + y^3 + z^2 - 1, x^2 + y^2 + z - 1, x^6 + y^5 + z^3 - 1))",
    ),
]

IS_READY = "window.jupyterapp?.shell.currentWidget?.sessionContext?.kernelDisplayStatus == 'idle'"
RUN_ANEW = """async () => {
    await jupyterapp.commands.execute("notebook:clear-all-cell-outputs");
    void jupyterapp.commands.execute("notebook:run-all-cells");
}"""
PRINTED_BY = """async code => {
    const future = jupyterapp.shell.currentWidget.sessionContext.session.kernel.requestExecute({code});
    let text = "";
    future.onIOPub = ({content}) => { text = content.text ?? content.evalue ?? text };
    await future.done;
    return text;
}"""


class QuietFiles(SimpleHTTPRequestHandler):
    def log_message(self, *_: object, **__: object) -> None:
        pass


def first_visit(browser: Browser, address: str, samples: list[float]) -> Page:
    """Opens the site with an empty cache, and runs the notebook until it has computed Table 1."""
    page = browser.new_page(viewport={"width": 1200, "height": 1040})
    page.set_default_timeout(1000 * PATIENCE)
    with timed(samples):
        page.goto(address)
        page.wait_for_function(IS_READY)
        page.evaluate(RUN_ANEW)
        page.locator(".jp-OutputArea-output table", has_text="NMP").first.wait_for(state="attached")
    return page


def script(setup: str, line: str) -> str:
    """Prints the least of some timings, which leaves out the browser's compiling."""
    timing = f"    began = clock()\n    result = {line}\n    spans.append(clock() - began)"
    return f"{setup}\nspans = []\nfor attempt in range({RUNS}):\n{timing}\nprint(floor(min(spans) * 10^6))"


def native(starbar: str, code: str) -> str:
    return subprocess.check_output([starbar, "run", "-"], input=code, text=True, env=os.environ | {"GOMAXPROCS": "1"})


def report(browser: Browser, address: str, starbar: str) -> None:
    visits: list[float] = []
    for _ in range(RUNS - 1):
        first_visit(browser, address, visits).close()
    page = first_visit(browser, address, visits)
    print(f"Chromium {browser.version} shows Table 1 after {statistics.median(visits) / 1000:.1f} s.\n")
    print("| computation | native, ms | browser, ms | slowdown |\n| --- | ---: | ---: | ---: |")
    for title, setup, line in CASES:
        code = script(setup, line)
        there, here = int(page.evaluate(PRINTED_BY, code)), int(native(starbar, code))
        print(f"| {title} | {here / 1000:.0f} | {there / 1000:.0f} | {there / here:.1f}× |", flush=True)


def main() -> None:
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    starbar, site = sys.argv[1:]
    for kernel in Path(site).glob("extensions/starbar/static/*/starbar.wasm.*"):
        print(f"{kernel.name} takes {kernel.stat().st_size / 1e6:.2f} MB.")
    with (
        ThreadingHTTPServer(("127.0.0.1", 0), partial(QuietFiles, directory=site)) as server,
        sync_playwright() as tool,
    ):
        threading.Thread(target=server.serve_forever, daemon=True).start()
        browser = tool.chromium.launch(executable_path=shutil.which("chromium"), args=FLAGS)
        report(browser, f"http://127.0.0.1:{server.server_port}/", starbar)
        browser.close()


if __name__ == "__main__":
    main()
