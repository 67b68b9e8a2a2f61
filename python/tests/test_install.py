"""Each way to install ends with a JupyterLab that lists Starbar and runs a cell."""

import os
import shutil
import subprocess
import sys
import zipfile
from importlib import metadata

import pytest
from environments import ROOT, Environment
from lab import jupyter_lab

pytestmark = pytest.mark.timeout(900)


def assert_lab_runs_starbar(environment):
    assert shutil.which("go", path=environment.variables["PATH"]) is None
    assert shutil.which("starbar", path=environment.variables["PATH"]) is None
    with jupyter_lab(environment) as lab:
        listed = lab.kernelspecs()["starbar"]
        assert listed["spec"]["display_name"] == "Starbar"
        assert lab.request(listed["resources"]["logo-64x64"]).startswith(b"\x89PNG")
        assert lab.evaluate("starbar", "ring QQ[x, y]\n(x + y)^2") == "x^2 + 2*x*y + y^2"


def test_wheel(installed):
    assert_lab_runs_starbar(installed)


def test_pip_install_in_a_clone(checkout, no_go, tmp_path):
    clone = shutil.copytree(checkout, tmp_path / "clone")
    environment = Environment(tmp_path, no_go)
    environment.pip_install(".", cwd=clone)
    shutil.rmtree(clone)
    environment.lend_test_tools()
    assert_lab_runs_starbar(environment)


def test_pip_install_from_git(checkout, no_go, tmp_path):
    environment = Environment(tmp_path, no_go)
    environment.pip_install(f"git+{checkout.as_uri()}")
    environment.lend_test_tools()
    assert_lab_runs_starbar(environment)


def test_go_install_needs_no_python(no_go, tmp_path):
    subprocess.run(["go", "install", "./cmd/starbar"], cwd=ROOT, env=os.environ | {"GOBIN": str(tmp_path)}, check=True)
    environment = Environment(tmp_path, no_go)
    subprocess.run([tmp_path / "starbar", "install"], env=environment.variables, check=True)
    environment.lend_test_tools()
    assert_lab_runs_starbar(environment)


def test_binary_and_wheel_agree_on_the_version(installed, wheel):
    assert installed.output("starbar", "--version").split()[:2] == wheel.name.split("-")[:2]


def test_wheel_is_for_any_python_and_needs_nothing(wheel):
    assert "-py3-none-" in wheel.name
    assert not wheel.name.endswith("-any.whl")
    (info,) = (path for path in zipfile.Path(wheel).iterdir() if path.name.endswith(".dist-info"))
    needed = [requirement for requirement in metadata.PathDistribution(info).requires if "extra ==" not in requirement]
    assert [requirement.partition(">")[0] for requirement in needed] == ["anywidget", "jupyterlab-widgets"]
    assert "MIT" in (info / "licenses/LICENSE").read_text()


def test_without_the_extra_and_after_uninstalling(wheel, no_go, tmp_path):
    environment = Environment(tmp_path, no_go)
    environment.pip_install("--no-index", "--no-deps", wheel)
    (environment.home / "I.gfan").write_text("Q[x,y]{x-y}")
    refused = environment.run("starbar-cluster", "I.gfan")
    assert refused.returncode == 1
    assert 'pip install ".[dask]"' in refused.stderr

    uninstall = [sys.executable, "-m", "pip", "--python", environment.bin / "python", "uninstall", "-qy", "starbar"]
    subprocess.run(uninstall, check=True)
    assert list(environment.prefix.rglob("*starbar*")) == []
