"""The jobs that run in worker processes. Each takes its worker's context as the last argument."""

from typing import Any

Json = dict[str, Any]
