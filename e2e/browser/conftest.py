"""Starts `make lab` on a copy of the notebooks, and Chromium."""

import json
import os
import shutil
import signal
import subprocess
from dataclasses import dataclass
from pathlib import Path

import nbformat
import psutil
import pytest
from nbformat.v4 import new_code_cell, new_notebook
from notebook_page import PAPER, await_notebook, command, find
from playwright.sync_api import expect, sync_playwright
from support import HANG, KERNELSPEC, ROOT, has_ended, wait_until

QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]
LOOPBACK_ONLY = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"


@dataclass
class Lab:
    url: str
    root: Path


@pytest.fixture(scope="session")
def lab(tmp_path_factory):
    root, runtime = tmp_path_factory.mktemp("lab"), tmp_path_factory.mktemp("runtime")
    shutil.copytree(ROOT / "notebooks", root / "notebooks")
    options = f"--no-browser --ServerApp.root_dir={root} --LabApp.extension_manager=readonly --expose-app-in-browser"
    environment = os.environ | {"JUPYTER_RUNTIME_DIR": str(runtime)}
    line = ["make", "lab", f"LAB={options}"]
    with subprocess.Popen(line, cwd=ROOT, env=environment, stdin=subprocess.DEVNULL, start_new_session=True) as make:

        def address():
            assert make.poll() is None, "make lab has ended"
            for file in runtime.glob("jpserver-*.json"):
                if (text := file.read_text()).endswith("}"):
                    return "{url}?token={token}".format_map(json.loads(text))
            return None

        try:
            yield Lab(wait_until(address, patience=5 * HANG), root)
        finally:
            if make.poll() is None:
                started = psutil.Process(make.pid).children(recursive=True)
                os.killpg(make.pid, signal.SIGTERM)
                wait_until(lambda: all(map(has_ended, started)))


@pytest.fixture(scope="session")
def browser():
    chromium = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
    assert chromium, "install Chromium"
    expect.set_options(timeout=1000 * HANG)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=[*QUIET, LOOPBACK_ONLY])
        yield browser
        browser.close()


@pytest.fixture(scope="session")
def page(lab, browser):
    page = browser.new_page(viewport={"width": 1200, "height": 1040}, device_scale_factor=1.5)
    page.set_default_timeout(1000 * HANG)
    yield page
    page.close()


@pytest.fixture(scope="session")
def opened(lab, page):
    """The page as `make lab` opens it."""
    page.goto(lab.url)
    await_notebook(page, PAPER)
    return page


@pytest.fixture
def scratch(lab, opened, request):
    """Opens a new notebook with the given cells, and returns the cells on the page."""

    def start(*sources):
        name = request.node.name + ".ipynb"
        cells = [new_code_cell(source) for source in sources]
        nbformat.write(new_notebook(cells=cells, metadata={"kernelspec": KERNELSPEC}), lab.root / name)
        command(opened, "docmanager:open", path=name)
        await_notebook(opened, name)
        return find(opened, ".jp-CodeCell")

    return start
