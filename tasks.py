"""Try, test or time dc2marc from a clone. Only Python is needed.

Each task first installs what it needs into .venv.

python tasks.py demo          convert the samples and show the records
python tasks.py test [ARG]    run the tests on all cores; arguments go to pytest (-n0: one core)
python tasks.py bench [ARG]   time dc2marc beside other programs; --help lists the cases
python tasks.py docs          write the command reference
python tasks.py picture       take the README's picture of the workbench; needs Chromium
"""

import os
import subprocess
import sys
import venv
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


class Task(NamedTuple):
    """What pip must install for a task, and the module to run, with its arguments."""

    requirement: str
    command: str


TASKS = {
    "demo": Task(".", "dc2marc samples --to text"),
    "test": Task(".[test]", "pytest --numprocesses logical"),
    "bench": Task(".[bench]", "benchmarks"),
    "docs": Task(".", "docs.command_reference"),
    "picture": Task(".[test]", "docs.picture"),
}


def run_module(*arguments: str) -> int:
    """Run a module with the Python of .venv, and return its exit status."""
    return subprocess.run([PYTHON, "-m", *arguments], cwd=ROOT, check=False).returncode


def install(requirement: str) -> None:
    """Install into .venv, unless that was done before and pyproject.toml has not changed."""
    project = (ROOT / "pyproject.toml").read_bytes()
    receipt = ENVIRONMENT / f"installed{requirement}.toml"  # pyproject.toml as it was then
    if PYTHON.exists() and receipt.exists() and receipt.read_bytes() == project:
        return
    print(f"Installing into {ENVIRONMENT} ...", file=sys.stderr)
    venv.create(ENVIRONMENT, with_pip=True)
    if run_module("pip", "install", "--quiet", "--disable-pip-version-check", "-e", requirement):
        sys.exit("The installation failed; pip's message is above.")
    receipt.write_bytes(project)


def main() -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 - any Python may start this script
        sys.exit("dc2marc needs Python 3.11 or later.")
    if len(sys.argv) < 2 or sys.argv[1] not in TASKS:
        sys.exit(__doc__)
    task = TASKS[sys.argv[1]]
    install(task.requirement)
    return run_module(*task.command.split(), *sys.argv[2:])


if __name__ == "__main__":
    sys.exit(main())
