"""Notebooks through nbclient, nbconvert and `starbar run`."""

import copy
import os
import re
import shutil
import subprocess

import nbformat
import pytest
from nbclient import NotebookClient
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_raw_cell
from support import JUPYTER, KERNELSPEC, ROOT, slow_work

NOTEBOOKS = sorted(path.name for path in (ROOT / "notebooks").glob("*.ipynb"))


@pytest.fixture
def folder(tmp_path):
    """A copy of notebooks/, whose cells may save files."""
    return shutil.copytree(ROOT / "notebooks", tmp_path / "notebooks")


def executed(notebook, folder):
    client = NotebookClient(copy.deepcopy(notebook), record_timing=False, resources={"metadata": {"path": folder}})
    return joined(client.execute())


def joined(notebook):
    """Joins adjacent texts of one stream: where they are cut depends on timing."""
    for cell in notebook.cells:
        if cell.cell_type == "code":
            outputs = []
            for output in cell.outputs:
                if output.output_type == "stream" and outputs and outputs[-1].get("name") == output.name:
                    outputs[-1].text += output.text
                else:
                    outputs.append(output)
            cell.outputs = outputs
    return notebook


def without_timings(cell):
    if cell.cell_type == "code" and "%time" in cell.source:
        for output in cell.outputs:
            if output.output_type == "stream":
                output.text = re.sub(r"[\d.]+ ?(µs|ms|s|min)\b", "TIME", output.text)
    return cell


@pytest.fixture(scope="module", params=NOTEBOOKS)
def fresh(request, tmp_path_factory):
    """The path of one of the project's notebooks, as Jupyter saves it after a run."""
    path = shutil.copytree(ROOT / "notebooks", tmp_path_factory.mktemp("fresh") / "notebooks") / request.param
    nbformat.write(executed(nbformat.read(path, as_version=4), path.parent), path)
    return path


def outputs_of(path):
    return [output for cell in nbformat.read(path, as_version=4).cells for output in cell.get("outputs", [])]


def test_committed_outputs_are_current(fresh):
    name = fresh.name
    committed = joined(nbformat.read(ROOT / "notebooks" / name, as_version=4))
    nbformat.validate(committed)
    assert committed.metadata.kernelspec == KERNELSPEC
    for old, new in zip(committed.cells, nbformat.read(fresh, as_version=4).cells, strict=True):
        assert without_timings(old) == without_timings(new), f"{name} is stale; run: make notebooks"


def test_notebook_raises_no_warning(fresh):
    assert [output.text for output in outputs_of(fresh) if output.get("name") == "stderr"] == []


def test_notebook_becomes_latex_that_compiles(starbar, fresh):
    export = subprocess.run([starbar, "latex", fresh], check=True, capture_output=True, text=True)
    assert export.stderr == ""
    source = fresh.with_suffix(".tex").read_text()
    shown = [output.get("data", {}) for output in outputs_of(fresh)]
    pages = "".join(data.get("text/html", "") for data in shown)
    assert source.count(r"\begin{tabular}{") >= pages.count("<table")
    assert source.count(r"\begin{tikzpicture}") >= pages.count("<img") + sum("image/svg+xml" in data for data in shown)

    if not shutil.which("pdflatex") and not os.environ.get("STARBAR_REQUIRE_PEERS"):
        pytest.skip("pdflatex is not installed")
    command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", fresh.stem + ".tex"]
    done = subprocess.run(command, cwd=fresh.parent, check=False, capture_output=True, text=True, errors="replace")
    assert done.returncode == 0, done.stdout[-2000:]
    assert "Missing character" not in fresh.with_suffix(".log").read_text(errors="replace")


def test_run_writes_what_nbclient_does(starbar, tmp_path):
    cells = [
        new_markdown_cell("# Gröbner\n![](attachment:a.png)", attachments={"a.png": {"image/png": "iVBORw0KGgo="}}),
        new_code_cell("ring QQ[x < y]\nU = {x^2, x*y}\nprint('<b>')\nprint(U)\ndisplay(barcode(U))\njanet_table(U)"),
        new_code_cell(" \n"),
        new_code_cell("never", execution_count=40, metadata={"tags": ["skip-execution"]}),
        new_code_cell("print(1)\nunknown_name", metadata={"tags": ["raises-exception"], "scrolled": True}),
        new_raw_cell("\\newpage"),
        new_code_cell("?barcode"),
        new_code_cell(f"print('before the progress line')\n{slow_work()}\nprint('after it')"),
        new_code_cell("U;"),
    ]
    notebook = new_notebook(cells=cells, metadata={"kernelspec": KERNELSPEC, "authors": [], "custom": {"n": 1.0}})
    path = tmp_path / "a.ipynb"
    nbformat.write(notebook, path)
    subprocess.run([starbar, "run", path, "-o", path], check=True)
    expected = executed(notebook, tmp_path)
    nbformat.validate(expected)
    assert path.read_text() == nbformat.writes(expected) + "\n"


def test_nbconvert_executes_and_exports_html(folder):
    command = [*JUPYTER, "nbconvert", "--to", "html", "--execute", "--stdout", folder / "janet-like.ipynb"]
    done = subprocess.run(command, check=True, capture_output=True, text=True)
    body = done.stdout.partition("<body")[2]
    assert re.search(r"<img[^>]*data:image/|<svg", body)
    assert re.search(r"<table.*NMP.*</table>", body, re.DOTALL)
    assert '<span class="mi">5</span>' in body, "the code is highlighted"
    assert "not able to be represented" not in done.stderr
