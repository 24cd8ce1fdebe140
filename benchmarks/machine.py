"""The hardware and the versions that a figure was measured with."""

import platform
import re
import shutil
import subprocess
from contextlib import suppress
from importlib.metadata import version
from pathlib import Path

import psutil

import dc2marc


def hardware() -> str:
    memory = psutil.virtual_memory().total / 2**30
    system = f"{platform.system()} {platform.machine()}"
    return f"{_processor()}, {_usable_cores()} logical cores, {memory:.0f} GiB, {system}"


def software(*packages: str) -> str:
    versions = {"Python": platform.python_version(), "dc2marc": dc2marc.__version__}
    versions |= {package: version(package) for package in packages}
    return ", ".join(f"{name} {number}" for name, number in versions.items())


def yaz_version() -> str | None:
    if yaz := shutil.which("yaz-marcdump"):
        answer = subprocess.run([yaz, "-V"], capture_output=True, text=True, check=False).stdout
        if number := re.search(r"\d+(\.\d+)+", answer):
            return number[0]
    return None


def _processor() -> str:
    with suppress(OSError):
        if model := re.search(r"model name\s*: (.+)", Path("/proc/cpuinfo").read_text()):
            return model[1]
    return platform.processor() or "Unknown processor"


def _usable_cores() -> int | None:
    process = psutil.Process()
    return len(process.cpu_affinity()) if hasattr(process, "cpu_affinity") else psutil.cpu_count()
