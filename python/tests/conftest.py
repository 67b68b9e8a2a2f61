import subprocess
import sys
from pathlib import Path

import pytest
from environments import PIP, Environment, copy_of_checkout, without_go


@pytest.fixture(scope="session")
def checkout(tmp_path_factory):
    """The working tree as a repository of its own, so that tests see changes that are not yet committed."""
    return copy_of_checkout(tmp_path_factory.mktemp("checkout"))


@pytest.fixture(scope="session")
def no_go(tmp_path_factory):
    return without_go(tmp_path_factory.mktemp("path"))


@pytest.fixture(scope="session")
def wheel(checkout, no_go, tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    subprocess.run([sys.executable, *PIP, "wheel", "--no-deps", "-w", folder, checkout], env=no_go, check=True)
    (built,) = Path(folder).glob("*.whl")
    return built


@pytest.fixture(scope="session")
def installed(wheel, no_go, tmp_path_factory):
    """An environment with the wheel, at a path with a space in it."""
    environment = Environment(tmp_path_factory.mktemp("from wheel"), no_go)
    environment.pip_install("--no-index", "--no-deps", wheel)
    environment.lend_test_tools()
    return environment
