"""What runs in the workers. A job takes its worker's context as the last argument."""

from typing import Any

Json = dict[str, Any]
