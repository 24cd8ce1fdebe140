"""Programs that are not ours, as judges of what we write."""

import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

import pytest

# marclint's advice that valid records also draw.
_ADVICE = re.compile(r"an article|LCRI")


def require_installed(is_installed, name, packages):
    """Skip the test if a tool is missing. In CI, fail it."""
    if not is_installed:
        outcome = pytest.fail if os.environ.get("CI") == "true" else pytest.skip
        outcome(f"{name} is not installed (Debian: {packages})")


def run_judge(program, arguments, data):
    """Run an outside program on a file that holds `data`."""
    require_installed(shutil.which(program), program, "yaz, libmarc-lint-perl")
    with tempfile.TemporaryDirectory() as directory:
        file = Path(directory, "records")
        file.write_bytes(data)
        return subprocess.run([program, *arguments, file], capture_output=True, check=False)


def yaz_complaints(data):
    done = run_judge("yaz-marcdump", ["-n"], data)
    lines = (done.stdout + done.stderr).decode(errors="replace").splitlines()
    return lines + ([f"exit status {done.returncode}"] if done.returncode else [])


def marclint_complaints(data):
    output = run_judge("marclint", ["--quiet"], data).stdout.decode(errors="replace")
    found = [line for line in output.splitlines() if re.match(r"[\dX]{3}: ", line)]
    return [line for line in found if not _ADVICE.search(line)]


def yaz_convert(data, *arguments):
    """What yaz-marcdump makes of the records, such as with "-o", "marcxml"."""
    done = run_judge("yaz-marcdump", arguments, data)
    assert done.returncode == 0, done.stderr
    return done.stdout
