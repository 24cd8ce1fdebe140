"""Try, test or time dc2marc from a clone. Needs only Python: the first run makes .venv.

python tasks.py demo          convert the samples and show the records
python tasks.py test [ARG]    run the tests; arguments go to pytest
python tasks.py bench [ARG]   time it beside other programs; --help lists the cases
python tasks.py docs          write the command reference
"""

import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
TASKS = {
    "demo": ["dc2marc", "samples", "--to", "text"],
    "test": ["pytest"],
    "bench": ["benchmarks"],
    "docs": ["docs.command_reference"],
}


def run_module(*arguments: str) -> int:
    return subprocess.run([PYTHON, "-m", *arguments], cwd=ROOT, check=False).returncode


def set_up() -> None:
    """Install the project, unless this very pyproject.toml is installed already."""
    wanted = (ROOT / "pyproject.toml").read_bytes()
    installed = ENVIRONMENT / "installed-pyproject.toml"
    if PYTHON.exists() and installed.exists() and installed.read_bytes() == wanted:
        return
    print(f"Setting up {ENVIRONMENT} ...", file=sys.stderr)
    venv.create(ENVIRONMENT, with_pip=True)
    if run_module("pip", "install", "--quiet", "--disable-pip-version-check", "-e", ".[test]"):
        sys.exit("The installation failed; pip's message is above.")
    installed.write_bytes(wanted)


def main() -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 - any Python may start this script
        sys.exit("dc2marc needs Python 3.11 or later.")
    if len(sys.argv) < 2 or sys.argv[1] not in TASKS:
        sys.exit(__doc__)
    set_up()
    return run_module(*TASKS[sys.argv[1]], *sys.argv[2:])


if __name__ == "__main__":
    sys.exit(main())
