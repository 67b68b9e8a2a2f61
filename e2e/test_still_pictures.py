"""What is left of a widget where nothing can run it."""

import subprocess

import nbformat
from nbformat.v4 import new_code_cell, new_notebook
from support import JUPYTER, KERNELSPEC


def test_nbconvert_shows_the_still_picture_of_each_widget(tmp_path):
    sources = ["ring QQ[x < y]\nw = explore({x^2, y^2})", "interact(lambda n: barcode({x^n, y}), n=range(2, 5))"]
    notebook = new_notebook(cells=list(map(new_code_cell, sources)), metadata={"kernelspec": KERNELSPEC})
    nbformat.write(notebook, tmp_path / "widgets.ipynb")
    options = ["--to", "html", "--template", "basic", "--execute", "--ExecutePreprocessor.store_widget_state=False"]
    command = [*JUPYTER, "nbconvert", *options, "--stdout", tmp_path / "widgets.ipynb"]
    html = subprocess.run(command, check=True, capture_output=True, text=True).stdout
    assert html.count("<img") == 2
    assert "NMP" in html
    assert "widget-view" not in html
