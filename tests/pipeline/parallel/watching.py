"""Collections that are large enough for workers, and watching the processes that convert them."""

import gzip
import os
import time
from pathlib import Path

import psutil

from dc2marc.pipeline.parallel.runner import BACKLOG
from tests.readers.test_warc import HTML, response, warc
from tests.support.files import oai, oai_record
from tests.support.formats import FORMATS
from tests.support.pages import page

PAGES = 3 * BACKLOG


def importing_from(directory):
    """The environment in which Python loads that directory's sitecustomize.py."""
    paths = str(directory), os.environ.get("PYTHONPATH")
    return {"PYTHONPATH": os.pathsep.join(filter(None, paths))}


class Probe:
    def __init__(self, notes):
        notes.mkdir()
        self._notes = notes
        self.env = {"PROBE": str(notes)} | importing_from(Path(__file__).with_name("probe"))

    def converters(self):
        return {int(path.stem) for path in self._notes.glob("*.pid")}

    def saw(self, event):
        return (self._notes / event).exists()


def eventually(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def is_gone(pid):
    try:
        return psutil.Process(pid).status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def titled(title, *others):
    return page(("DC.title", title), *others).encode()


def write_pages(directory, *special):
    """Each special page stands in the middle, under its own name."""
    directory.mkdir(exist_ok=True)
    for name in [*(f"{n:03}" for n in range(PAGES)), *(f"100-{name}" for name in special)]:
        (directory / f"{name}.html").write_bytes(titled(f"Page {name}"))


def archive(name, pages):
    return warc(*(response(titled(f"{name} {n}"), HTML) for n in range(pages)), is_packed=True)


def long_list(*elements):
    """A saved response with records in every format, some of them faulty, that is cut off.

    Each record of simple Dublin Core has these elements.
    """
    makers = [*FORMATS.values(), lambda title: f"<unknown>{title}</unknown>"]
    records = []
    for number in range(PAGES // 2):
        title = f"Listed {number}" + {30: " AT&T", 40: " <br>", 50: " <!--"}.get(number, "")
        simple = oai_record(f"simple {number}", f"<dc:title>{title}</dc:title>{''.join(elements)}")
        other = oai_record(f"other {number}", metadata=makers[number % len(makers)](title))
        records += simple.removesuffix("</record>") if number == 60 else simple, other
    return oai(*records).encode()[:-60]


def write_mixture(directory):
    """Something of every kind, with warnings, failures, and numbers that repeat."""
    write_pages(directory)
    records = (oai_record(f"oai:example.org:{n}") for n in range(30))
    files = {
        "070.css": b"p {}",
        "071.png": b"\x89PNG",
        "080-bare.html": b"<p>Nothing",
        "081-damaged.html.gz": gzip.compress(titled("Damaged"))[:-12],
        "082-twin.html": titled("Page 003"),
        "083-records.html": oai(*records, oai_record("x", metadata="", status='status="deleted"')),
        "084-long.html": titled("Long", *(("DC.description", f"{n} " * 4000) for n in range(14))),
        "085-unused.html": titled("Crépuscule", ("DC.nonsense", "x")),
        "090.warc.gz": archive("Archived", 40),
        "091.warc.gz": archive("Cut off", 5)[:-40],
        "120.csv": "dc.title,Shelf\n" + "".join(f"Row {n},A{n}\n" for n in range(80)),
    }
    for name, data in files.items():
        (directory / name).write_bytes(data.encode() if isinstance(data, str) else data)
