"""Set up a virtual environment in .venv and run a task in it. Needs only Python 3.11 or newer.

python3 scripts/dev.py build [ARGS]   the chart book and tables, into output/
python3 scripts/dev.py test [ARGS]    the tests, image comparisons included; ARGS go to pytest
python3 scripts/dev.py lint           ruff, mypy, the layers, and with Node.js the explorer's JavaScript
python3 scripts/dev.py wheel          build the wheel, install it afresh, and follow the tutorial in an empty folder
python3 scripts/dev.py baselines      renew the baseline images of the tests
python3 scripts/dev.py publish        renew charts/, tables/ and the pictures in docs/
python3 scripts/dev.py picture        renew the explorer's screenshot, and time its redrawing; needs Chromium
python3 scripts/dev.py mutate [ARGS]  mutation tests of the calculations; slow, and not in CI
python3 scripts/dev.py benchmark      speed and memory beside plain scripts
"""

import hashlib
import os
import shlex
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from tutorial import follow

ROOT = Path(__file__).resolve().parent.parent
PINS = ROOT / "requirements-dev.txt"
LINT_IMPORTS = "from importlinter.cli import lint_imports_command; lint_imports_command()"
READ_HANDBOOK = "from earthcharts.reports.books.book import Book; print('Read', Book('handbook').title_block.title)"
"""A script that reads and validates the handbook's file without solving it, to show that the wheel includes the
file."""


def run(*command: object, cwd: Path = ROOT) -> None:
    """Run a command, and exit with its status if it fails."""
    code = subprocess.run([str(part) for part in command], cwd=cwd).returncode
    if code:
        sys.exit(code)


def program(environment: Path, name: str) -> Path:
    """Return the path of a program in a virtual environment."""
    return environment / "Scripts" / f"{name}.exe" if os.name == "nt" else environment / "bin" / name


def install(environment: Path, *what: object) -> None:
    """Install packages into a virtual environment, at the pinned versions."""
    run(program(environment, "python"), "-m", "pip", "install", "-q", "--disable-pip-version-check", "-c", PINS, *what)


def set_up(tools: bool) -> Path:
    """Create .venv, with the development tools if `tools`, and return the path of its Python.

    Nothing is installed again until the pins or the project's metadata change.
    """
    environment = ROOT / ".venv"
    python = program(environment, "python")
    digest = hashlib.sha256(PINS.read_bytes() + (ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)).hexdigest()
    stamp = environment / "earthcharts-stamp"
    installed = stamp.read_text() if stamp.exists() and python.exists() else ""
    if installed != f"{digest} True" and installed != f"{digest} {tools}":
        print("Setting up .venv; this takes a minute the first time.", file=sys.stderr, flush=True)
        run(sys.executable, "-m", "venv", environment)
        install(environment, "-e", ROOT, *(["-r", PINS] if tools else []))
        stamp.write_text(f"{digest} {tools}")
    return python


def lint_javascript() -> None:
    """Lint and type-check the explorer's JavaScript. The tools are installed again only if package.json changes."""
    npm = shutil.which("npm")
    if not npm:
        if os.environ.get("CI", "").lower() in ("true", "1"):
            sys.exit("Node.js and npm are missing, and CI never skips the checks of the explorer's JavaScript.")
        print("Skipped: the explorer's JavaScript is not checked, since there is no npm on PATH.", file=sys.stderr)
        return
    digest = hashlib.sha256((ROOT / "package.json").read_bytes()).hexdigest()
    stamp = ROOT / "node_modules" / "earthcharts-stamp"
    if not stamp.exists() or stamp.read_text() != digest:
        run(npm, "install", "--no-audit", "--no-fund", "--ignore-scripts")
        stamp.write_text(digest)
    run(npm, "run", "--silent", "lint")


def try_wheel(python: Path) -> None:
    """Build the wheel, install it in a new environment, and run its main commands in an empty folder."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        run(python, "-m", "build", "--no-isolation", "--outdir", folder / "dist")
        run(sys.executable, "-m", "venv", folder / "env")
        install(folder / "env", *(folder / "dist").glob("*.whl"))
        earthcharts, empty = program(folder / "env", "earthcharts"), folder / "tutorial"
        for arguments in (
            "--version",
            "build",
            "explore",
            "example workbook",
            "batch workbook.xlsx --strict -o results.xlsx",
        ):
            run(earthcharts, *arguments.split(), cwd=folder)
        empty.mkdir()
        follow(
            lambda line: subprocess.check_output([earthcharts, *shlex.split(line)], cwd=empty, encoding="utf-8"), empty
        )
        run(program(folder / "env", "python"), "-c", READ_HANDBOOK, cwd=folder)
        if len(list((folder / "output" / "charts").glob("*.svg"))) != 33:
            sys.exit("The installed wheel did not draw the 33 charts.")


def main() -> None:
    """Run the task that the command line names."""
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("earthcharts needs Python 3.11 or newer.")
    task, *arguments = sys.argv[1:] or [""]
    tasks: dict[str, list[list[str]]] = {
        "build": [["-m", "earthcharts", "build"]],
        "test": [["-m", "pytest", "-n", "2", "--dist", "loadfile", "-rfEs"]],
        "lint": [["-m", "ruff", "check"], ["-m", "ruff", "format", "--check"], ["-m", "mypy"], ["-c", LINT_IMPORTS]],
        "wheel": [],
        "baselines": [["-m", "pytest", "tests", "-m", "mpl_image_compare", "--mpl-generate-path=tests/baseline"]],
        "publish": [["scripts/publish.py"]],
        "picture": [["scripts/explorer_picture.py"]],
        "mutate": [["scripts/mutate.py"]],
        "benchmark": [["scripts/benchmark.py"]],
    }
    if task not in tasks:
        print(__doc__)
        sys.exit(0 if task in ("-h", "--help") else 2)
    python = set_up(tools=task != "build")
    if task == "wheel":
        try_wheel(python)
    for command in tasks[task]:
        run(python, *command, *arguments, cwd=Path.cwd() if task == "build" else ROOT)
    if task == "lint":
        lint_javascript()


if __name__ == "__main__":
    try:
        main()
    except KeyboardInterrupt:
        sys.exit(130)
