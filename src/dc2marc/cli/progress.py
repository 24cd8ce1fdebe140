"""A progress bar on a terminal."""

import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager


@contextmanager
def progress(items: Iterable[object], *, wanted: bool) -> Iterator[Callable[[], None]]:
    """Give a function to call as each item is done. Messages scroll past above the bar."""
    total = sum(1 for _ in items) if wanted and sys.stderr.isatty() else 0
    if total < 2:
        yield lambda: None
        return
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeRemainingColumn

    columns = "Converting", BarColumn(), MofNCompleteColumn(), TimeRemainingColumn()
    with Progress(
        *columns, console=Console(stderr=True), transient=True, redirect_stdout=False
    ) as bar:
        task = bar.add_task("", total=total)
        yield lambda: bar.advance(task)
