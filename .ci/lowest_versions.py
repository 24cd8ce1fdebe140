"""Print the lowest version of each dependency that pyproject.toml allows, as a file for pip -r.

uv can choose such versions itself, but it does not read pip's configuration, and so it may not
find the machine's package index.
"""

import re
import sys
import tomllib
from pathlib import Path

project = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text("utf-8"))[
    "project"
]
extras = project["optional-dependencies"]
del extras["lint"]  # these tools are always the newest

for requirements in (project["dependencies"], *extras.values()):
    for requirement in requirements:
        if lowest := re.match(r"([\w.-]+)[>=]=([\w.]+)", requirement):
            print(f"{lowest[1]}=={lowest[2]}")
        elif not requirement.startswith(f"{project['name']}["):
            sys.exit(f"pyproject.toml: {requirement} has no lowest version")
