"""Assembles the static site: JupyterLite, the widgets' extensions, the kernel and a folder of notebooks."""

import argparse
import contextlib
import hashlib
import json
import lzma
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from urllib.parse import quote

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
INSTALLED_EXTENSIONS = Path(sys.prefix, "share", "jupyter", "labextensions")
WIDGET_EXTENSIONS = ["@jupyter-widgets/jupyterlab-manager", "anywidget"]
# Where the site has its kernel. It tells a folder that may be replaced from one that is someone's work.
KERNEL = Path("extensions", "starbar")

SETTINGS = {
    "appName": "Starbar",
    "defaultKernelName": "starbar",
    "exposeAppInBrowser": True,
    # Other kernels reach their files through it. Starbar asks the page.
    "disabledExtensions": ["@jupyterlite/application-extension:service-worker-manager"],
}

# JupyterLite's scripts read their settings from the root page, so this replaces only its redirection.
REDIRECTION = "await import('./config-utils.js');"


def write_json(path: Path, content: object) -> None:
    path.write_text(json.dumps(content), encoding="utf-8")


def compressed(wasm: Path) -> bytes:
    """Keeps its result beside the kernel, since this is the slow step."""
    module, kept = wasm.read_bytes(), wasm.with_suffix(".wasm.xz")
    with contextlib.suppress(FileNotFoundError, lzma.LZMAError):
        if lzma.decompress(packed := kept.read_bytes()) == module:
            return packed
    # Nothing in WebAssembly is aligned, so a byte's position tells nothing (pb) and the byte before it more (lc).
    filters = [{"id": lzma.FILTER_LZMA2, "preset": 6, "pb": 0, "lc": 4}]
    kept.write_bytes(packed := lzma.compress(module, check=lzma.CHECK_CRC32, filters=filters))
    return packed


def decompressor() -> bytes:
    """Makes a module of xz-decompress, which comes as a script that adds to `this`."""
    script = (ROOT / "web/node_modules/xz-decompress/dist/package/xz-decompress.js").read_bytes()
    export = b'export const { XzReadableStream } = scope["xz-decompress"];'
    return b"const scope = {};\n(function () {\n%b\n}).call(scope);\n%b\n" % (script, export)


def write_extension(folder: Path, wasm: Path) -> None:
    go_root = Path(subprocess.check_output(["go", "env", "GOROOT"], cwd=ROOT, text=True).strip())
    sources = [*HERE.glob("*.js"), *ROOT.glob("kernelspec/logo-*"), go_root / "lib/wasm/wasm_exec.js", ROOT / "LICENSE"]
    files = {source.name: source.read_bytes() for source in sorted(sources)}
    files["starbar.wasm.xz"] = compressed(wasm)
    files["xz.js"] = decompressor()
    # Under a new name for each version, a browser's cache cannot mix two of them.
    static = Path("static", hashlib.sha256(b"".join(files.values())).hexdigest()[:12])
    (folder / static).mkdir(parents=True)
    for name, content in files.items():
        (folder / static / name).write_bytes(content)
    loading = {"load": (static / "entry.js").as_posix(), "extension": "./extension"}
    write_json(folder / "package.json", {"name": KERNEL.name, "version": "0", "jupyterlab": {"_build": loading}})
    print(f"The kernel takes {len(files['starbar.wasm.xz']) / 1e6:.2f} MB.")


def run_jupyterlite(work: Path, notebooks: Path, wasm: Path) -> Path:
    write_extension(work / KERNEL.name, wasm)
    write_json(work / "jupyter-lite.json", {"jupyter-lite-schema-version": 0, "jupyter-config-data": SETTINGS})
    options = {
        "apps": ["lab"],
        "contents": [str(notebooks)],
        # The default would also leave out an author's lib/ or build/.
        "ignore_contents": [r"/\.", "/__pycache__"],
        "federated_extensions": [KERNEL.name, *(str(INSTALLED_EXTENSIONS / name) for name in WIDGET_EXTENSIONS)],
        "ignore_sys_prefix": True,
        "no_sourcemaps": True,
        "output_dir": "_output",
    }
    write_json(work / "jupyter_lite_config.json", {"LiteBuildConfig": options})
    line = [sys.executable, "-m", "jupyterlite_core", "build"]
    build = subprocess.run(line, cwd=work, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    if build.returncode != 0:
        sys.exit(build.stdout)
    return work / "_output"


def open_at(site: Path, notebook: str) -> None:
    page = site / "index.html"
    html = page.read_text(encoding="utf-8")
    if REDIRECTION not in html:
        sys.exit("JupyterLite's index.html has changed, and its redirection was not found")
    address = f"lab/index.html?path={quote(quote(notebook))}"  # JupyterLite decodes it twice
    page.write_text(html.replace(REDIRECTION, f'location.replace("{address}");'), encoding="utf-8")


def first_notebook(notebooks: Path) -> str:
    found = sorted(path.name for path in notebooks.glob("[!.]*.ipynb"))
    return next((name for name in ("index.ipynb", "janet-like.ipynb", *found) if name in found), "")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("wasm", type=Path, help="the kernel, built from cmd/starbar-wasm")
    parser.add_argument("notebooks", type=Path, help="the folder to publish")
    parser.add_argument("site", type=Path, help="the folder to write")
    parser.add_argument("--start", help="the file that opens first, within the notebooks' folder")
    args = parser.parse_args()
    notebooks, site = args.notebooks.expanduser().resolve(), args.site.expanduser().resolve()
    if not notebooks.is_dir():
        sys.exit(f"{args.notebooks} is not a folder")
    start = args.start or first_notebook(notebooks)
    if start and not (notebooks / start).is_file():
        sys.exit(f"{args.notebooks} has no file {start}")
    if site.is_relative_to(notebooks) or notebooks.is_relative_to(site):
        sys.exit("the site and the notebooks need folders apart from each other")
    # Hidden files stay, such as the .git of a branch that is published.
    old = list(site.glob("[!.]*"))
    if site.is_file() or (old and not (site / KERNEL).is_dir()):
        sys.exit(f"{args.site} holds something other than a Starbar site; name a new folder")

    with tempfile.TemporaryDirectory() as work:
        built = run_jupyterlite(Path(work), notebooks, args.wasm)
        if start:
            open_at(built, start)
        (built / ".nojekyll").touch()  # or GitHub Pages drops names that begin with an underscore
        for path in old:
            shutil.rmtree(path) if path.is_dir() and not path.is_symlink() else path.unlink()
        shutil.copytree(built, site, dirs_exist_ok=True)
    print(f"To try the site: python3 -m http.server --bind 127.0.0.1 --directory {args.site}")


if __name__ == "__main__":
    main()
