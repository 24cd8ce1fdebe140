"""Python loads this into every process of a test, to note which convert and to cause faults.

The name of an input says what becomes of the process that reads or converts it. PROBE is a
directory for notes, and PROBE_THREAD starts a thread, after which forking is not safe.
A worker that gets an input with PROBE_COMPANY in its name waits until a second process converts,
so that it cannot do all the work alone. The main process, which starts the workers, never waits.
"""

import multiprocessing
import os
import signal
import threading
import time
from pathlib import Path

from dc2marc.pipeline.conversion import Pipeline
from dc2marc.sources.local.files import File

NOTES = Path(os.environ["PROBE"])
KILL = getattr(signal, "SIGKILL", signal.SIGTERM)
DEADLINE = time.monotonic() + 30
convert, inputs = Pipeline.convert_in_stages, File.inputs


def probed(pipeline, source):
    (NOTES / f"{os.getpid()}.pid").touch()
    is_unlucky = "unlucky" in source.name and not (NOTES / "died").exists()
    if is_unlucky or "fatal" in source.name:
        (NOTES / "died").touch()
        os.kill(os.getpid(), KILL)
    if "endless" in source.name:
        (NOTES / "stuck").touch()
        time.sleep(600)
    part = os.environ.get("PROBE_COMPANY")
    if part and part in source.name and multiprocessing.parent_process():
        while len(list(NOTES.glob("*.pid"))) < 2 and time.monotonic() < DEADLINE:
            time.sleep(0.01)
    return convert(pipeline, source)


def probed_reading(file, *arguments):
    if "explosive" in file.path:
        os.kill(os.getpid(), KILL)
    if "greedy" in file.path:
        raise MemoryError
    return inputs(file, *arguments)


Pipeline.convert_in_stages = probed
File.inputs = probed_reading
if os.environ.get("PROBE_THREAD"):
    threading.Thread(target=time.sleep, args=[600], daemon=True).start()
