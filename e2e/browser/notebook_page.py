"""Ways to work a notebook in JupyterLab's page."""

import os
from pathlib import Path

from playwright.sync_api import expect

PAPER = "notebooks/janet-like.ipynb"


def find(page, selector, **filters):
    """Looks in the notebook that is in front."""
    panel = page.evaluate("jupyterapp.shell.currentWidget.id")
    return page.locator(f"#{panel} {selector}", **filters)


def command(page, name, **args):
    page.evaluate("async ([name, args]) => { await jupyterapp.commands.execute(name, args) }", [name, args])


def await_notebook(page, path):
    ready = """path => {
        const panel = window.jupyterapp?.shell.currentWidget;
        return panel?.context?.path == path && panel.sessionContext.kernelDisplayStatus == "idle";
    }"""
    page.wait_for_function(ready, arg=path)
    expect(page.locator("#jupyterlab-splash")).to_have_count(0)
    expect(find(page, ".jp-Toolbar-kernelName")).to_have_text("Starbar")


def screenshot(page, name):
    if folder := os.environ.get("STARBAR_SCREENSHOTS"):
        page.screenshot(path=Path(folder, name + ".png"))


def run_all_without_waiting(page):
    page.evaluate("void jupyterapp.commands.execute('notebook:run-all-cells')")


def press_stop(page):
    find(page, '[data-command="notebook:interrupt-kernel"]').first.click()


def set_theme(page, theme):
    command(page, "apputils:change-theme", theme=f"JupyterLab {theme}")
    expect(page.locator("body")).to_have_attribute("data-jp-theme-name", f"JupyterLab {theme}")
    expect(page.locator("#jupyterlab-splash")).to_have_count(0)
