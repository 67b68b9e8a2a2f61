"""`make site` behind a plain file server, in Chromium, with every other host blocked."""

import re
import shutil
import subprocess
import sys
import threading
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_notebook
from notebook_page import await_notebook, command, find, press_stop, run_all_without_waiting, screenshot
from playwright.sync_api import expect
from support import ELAPSED, ENDLESS_LOOP, ENDLESS_WORK, HANG, KERNELSPEC, ROOT

ISOLATION = {"Cross-Origin-Opener-Policy": "same-origin", "Cross-Origin-Embedder-Policy": "require-corp"}
SCRATCH = "work/scratch.ipynb"
FILES = {
    "work/lib/helpers.sb": b"def twice(n):\n    return 2 * n\n",
    "work/legacy.sb": "# coding: cp1251\nword = 'базис'\n".encode("cp1251"),
    "conic.mat": b"2 3\n1 1 1\n0 1 2\n",
}


class Files(SimpleHTTPRequestHandler):
    """Serves the site at /plain/, and with the isolation headers at /isolated/."""

    def translate_path(self, path):
        return super().translate_path(re.sub("^/(plain|isolated)/", "/site/", path))

    def end_headers(self):
        if self.path.startswith("/isolated/"):
            for name, value in ISOLATION.items():
                self.send_header(name, value)
        super().end_headers()

    def log_message(self, *_):
        pass


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("site")
    notebooks = shutil.copytree(ROOT / "notebooks", folder / "our notebooks")
    for name, content in FILES.items():
        (notebooks / name).parent.mkdir(parents=True, exist_ok=True)
        (notebooks / name).write_bytes(content)
    nbformat.write(new_notebook(cells=[new_code_cell()], metadata={"kernelspec": KERNELSPEC}), notebooks / SCRATCH)
    subprocess.run(["make", "site", f"NOTEBOOKS={notebooks}", f"SITE={folder / 'site'}"], cwd=ROOT, check=True)
    return folder / "site"


@pytest.fixture(scope="module")
def host(site):
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Files, directory=site.parent)) as server:
        threading.Thread(target=server.serve_forever).start()
        yield f"http://127.0.0.1:{server.server_port}/"
        server.shutdown()


@contextmanager
def visit(browser, host, path):
    with browser.new_context(viewport={"width": 1200, "height": 1040}) as context:
        asked = []
        context.on("request", lambda request: asked.append(request.url))
        page = context.new_page()
        page.set_default_timeout(1000 * HANG)
        page.goto(host + path)
        yield page
        assert [url for url in asked if not url.startswith((host, "blob:", "data:"))] == []


@pytest.fixture(scope="module")
def front(browser, host):
    with visit(browser, host, "plain/") as page:
        await_notebook(page, "janet-like.ipynb")
        assert not page.evaluate("crossOriginIsolated")
        yield page


@pytest.fixture
def plain(front):
    command(front, "docmanager:open", path=SCRATCH)
    await_notebook(front, SCRATCH)
    return front


@pytest.fixture(scope="module")
def isolated(browser, host):
    with visit(browser, host, f"isolated/lab/index.html?path={SCRATCH}") as page:
        await_notebook(page, SCRATCH)
        assert page.evaluate("crossOriginIsolated")
        yield page


@pytest.fixture(params=["plain", "isolated"])
def either(request):
    return request.getfixturevalue(request.param)


def start(page, *sources):
    """Replaces the notebook's cells, and runs them."""
    replace = """sources => {
        const notebook = jupyterapp.shell.currentWidget.model.sharedModel, count = notebook.cells.length;
        notebook.insertCells(count, sources.map(source => ({cell_type: "code", source})));
        notebook.deleteCellRange(0, count);
    }"""
    page.evaluate(replace, sources)
    run_all_without_waiting(page)
    return find(page, ".jp-CodeCell")


def run(page, code):
    """Returns the text of a cell's value, or its error."""
    ask = """async code => {
        const future = jupyterapp.shell.currentWidget.sessionContext.session.kernel.requestExecute({code});
        let text = null;
        future.onIOPub = ({content}) => { text = content.data?.["text/plain"] ?? text };
        const {content} = await future.done;
        return content.status == "ok" ? text : `${content.ename}: ${content.evalue}`;
    }"""
    return page.evaluate(ask, code)


def test_site_opens_the_paper_and_computes_table_1(front):
    command(front, "docmanager:open", path="janet-like.ipynb")
    for notebook in (ROOT / "notebooks").glob("*.ipynb"):
        expect(front.locator(".jp-DirListing-itemText", has_text=notebook.name)).to_have_count(1)
    command(front, "notebook:clear-all-cell-outputs")
    expect(find(front, ".jp-OutputArea-output")).to_have_count(0)
    command(front, "notebook:run-all-cells")
    saved = front.evaluate("jupyterapp.shell.currentWidget.model.toJSON()")
    cells = [cell for cell in saved["cells"] if cell["cell_type"] == "code" and cell["source"]]
    assert [cell["execution_count"] for cell in cells] == list(range(1, len(cells) + 1))
    assert "error" not in {output["output_type"] for cell in cells for output in cell["outputs"]}
    assert re.search(r"\nx₁²x₂ +x₂³, x₃² ", "".join(cells[1]["outputs"][0]["data"]["text/plain"]))

    front.evaluate("jupyterapp.shell.currentWidget.content.scrollToItem(2, 'end')")
    table = find(front, ".jp-OutputArea-output table", has_text="NMP").first
    expect(table).to_contain_text("Why?")
    expect(table).to_be_in_viewport()
    screenshot(front, "site")


def test_tab_completes_and_shift_tab_explains(plain):
    editor = start(plain, "").first.locator(".cm-content")
    editor.click()
    plain.keyboard.type("janet_like_")
    plain.keyboard.press("Tab")
    plain.locator(".jp-Completer-item", has_text="janet_like_table").click()
    plain.keyboard.press("Shift+Tab")
    expect(plain.locator(".jp-Tooltip")).to_contain_text("janet_like_table(")
    plain.keyboard.press("Escape")


def test_progress_shows_and_stop_keeps_the_variables(either):
    cells = start(either, "kept = 6 * 7\n" + ENDLESS_WORK, "kept = 0")
    expect(cells.first).to_contain_text(re.compile(ELAPSED))
    screenshot(either, "site-progress")
    press_stop(either)
    expect(cells.first).to_contain_text("KeyboardInterrupt")
    assert run(either, "kept") == "42"


def test_files_of_the_site_are_read_and_written(either):
    assert run(either, "import legacy\nlegacy.word") == '"базис"'
    assert run(either, "from lib.helpers import twice\ntwice(21)") == "42"
    assert run(either, 'A = load("../conic.mat")\nsave(A, "../copy.mat")\nload("/copy.mat") == A') == "True"
    assert run(either, 'for n in 1, 10^30:\n    save(n, "50% é.starbar")\nload("50% é.starbar") == 10^30') == "True"
    many = 'v = [[n, 1/n] for n in range(2, 3000)]\nsave(v, "/many.starbar")\nload("/many.starbar") == v'
    assert run(either, many) == "True"
    assert re.match("FileError: .*[Nn]o such file", run(either, 'load("missing.mat")'))
    assert re.match("FileError: .*does not exist", run(either, 'save(1, "missing/n.starbar")'))
    names = either.evaluate(
        "async () => (await jupyterapp.serviceManager.contents.get('work', {content: true})).content"
    )
    assert sorted(file["name"] for file in names) == ["50% é.starbar", "legacy.sb", "lib", "scratch.ipynb"]
    complete = """async code => {
        const kernel = jupyterapp.shell.currentWidget.sessionContext.session.kernel;
        return (await kernel.requestComplete({code, cursor_pos: code.length})).content.matches;
    }"""
    assert "helpers.sb" in "".join(either.evaluate(complete, 'load("lib/h'))


def test_widgets_redraw(either):
    cells = start(
        either,
        "interact(lambda n: 1000 + n, n=range(1, 9))",
        "ring QQ[x1 < x2 < x3]\nexplore({x1, x1^2, x2, x1*x3}, division=janet)",
    )
    expect(cells.first.locator(".widget-interact")).to_contain_text("1001")
    cells.first.get_by_role("slider").press("ArrowRight")
    expect(cells.first.locator(".widget-interact")).to_contain_text("1002")
    expect(cells.nth(1).locator(".sb-verdict")).to_contain_text("is not complete")
    cells.nth(1).locator('[data-variable="1"]').press("ArrowRight")
    expect(cells.nth(1).locator(".sb-verdict")).to_contain_text("is complete")
    screenshot(either, "site-widgets")


NESTED = "v = []\nfor i in range(50000):\n    v = [v]\n"
LIMITS = {
    "def f(n):\n    return 0 if n == 0 else 1 + f(n - 1)\nf(9000)": "9000",
    "f(-1)": "RecursionError",
    "def g(n):\n    return sorted([n], key=g)\ng(0)": "RecursionError",
    "(" * 50000 + "1" + ")" * 50000: "SyntaxError",
    "-" * 50000 + "1": "SyntaxError",
    NESTED + "str(v)": "LimitError",
    NESTED + "v": "LimitError",
    NESTED + 'save(v, "/deep.starbar")': "TypeError",
    'v = 1\nfor i in range(990):\n    v = [v]\nsave(v, "/deep.starbar")\nload("/deep.starbar") == v': "True",
    "def t(n):\n    return timeout(100, t, n)\nt(0)": "RecursionError",
    "g = [1]\nfor i in range(3000):\n    g = (n for n in g)\nsum(g)": "1",
    "g = [1]\nfor i in range(3000):\n    g = enumerate(map(bool, zip(g)))\nlen(list(g))": "1",
    "def h(n):\n    yield sum(h(n + 1))\nlist(h(0))": "RecursionError",
    "if False:\n    pass\n" + "elif False:\n    pass\n" * 5000 + "1": "1",
    "abs" + ".x" * 5000: "SyntaxError",
    "ring QQ[x1..x4000]\nU = {x1, x4000}\nlen(completion(U)), divisor(x1^2, U, janet) == x1": "(2, True)",
    "timeout(1/10, lambda: any(n < 0 for n in range(10^15)))": "TimeoutError",
    "memory_budget()": "1000000000",
    'memory_budget("64MB")\nheld = []\nwhile True:\n    held.append([0] * 10000)': "MemoryError",
    'held = None\nmemory_budget("1GB")\n1 + 1': "2",
}


def test_limits_are_errors_that_the_kernel_survives(plain):
    assert [str(run(plain, code)).split(":")[0] for code in LIMITS] == list(LIMITS.values())


def test_worker_that_does_not_answer_stop_is_restarted_with_a_word(isolated):
    cells = start(isolated, "lost = 1\n" + ENDLESS_LOOP, "2")
    expect(cells.first).to_contain_text("begun")
    (worker,) = isolated.workers
    worker.evaluate("setTimeout(() => { for (;;); })")
    press_stop(isolated)
    expect(cells.first).to_contain_text("It was restarted, and its variables are lost")
    expect(cells.nth(1).locator(".jp-InputPrompt")).to_have_text("[ ]:")
    screenshot(isolated, "site-restarted")
    assert run(isolated, "lost").startswith("NameError")


def test_kernel_stays_under_5_mb(site):
    (kernel,) = site.glob("extensions/starbar/static/*/starbar.wasm.*")
    assert kernel.stat().st_size < 5e6


def test_folder_of_other_files_is_not_replaced(tmp_path):
    (tmp_path / "paper.tex").write_text("work")
    line = [sys.executable, "web/site/build.py", "bin/starbar.wasm", "notebooks", tmp_path]
    build = subprocess.run(line, cwd=ROOT, capture_output=True, text=True)
    assert "name a new folder" in build.stderr
    assert [path.name for path in tmp_path.iterdir()] == ["paper.tex"]
