import json
import os
import shutil
import socket
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path

import pytest

import dc2marc as package
from dc2marc.pipeline.parallel.dispatch import FATAL
from tests.pipeline.parallel.watching import (
    PAGES,
    archive,
    eventually,
    importing_from,
    long_list,
    write_mixture,
    write_pages,
)
from tests.support.authorities import add, record
from tests.support.doi import DATA_DOI, SKELETON
from tests.support.formats import DESCRIPTIVE
from tests.support.outcomes import titles
from tests.support.pages import page

CONNECT_TIMEOUT = "DASK_DISTRIBUTED__COMM__TIMEOUTS__CONNECT"
IMPATIENT = {CONNECT_TIMEOUT: "3s"}  # but long enough to connect on a busy machine
ON_LOOPBACK = "--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"


class Cluster(ExitStack):
    """Real processes, in a directory of their own."""

    def __init__(self, home):
        super().__init__()
        home.mkdir()
        self._home = home
        self._contact = home / "scheduler.json"
        self._workers = 0

    def start_scheduler(self, **env):
        self.scheduler = self._start("scheduler", "--port", "0", env=env)
        eventually(lambda: self._contact.exists() and self._contact.read_text().endswith("}"))
        self.address = json.loads(self._contact.read_text())["address"]

    def start_workers(self, count, env=None):
        for _ in range(count):
            self._start("worker", "--no-nanny", "--nthreads", "1", env=env or {})
        self._workers += count
        log = self._home / "log"
        eventually(lambda: log.read_text().count("Registered to:") == self._workers)

    def _start(self, role, *arguments, env):
        command = sys.executable, "-m", "dask", role, "--scheduler-file", self._contact
        with (self._home / "log").open("a") as log:
            process = subprocess.Popen(
                [*command, *ON_LOOPBACK, *arguments],
                cwd=self._home,
                env=os.environ | {"DASK_TEMPORARY_DIRECTORY": str(self._home)} | env,
                stderr=log,
            )
        self.enter_context(process)
        self.callback(process.kill)
        return process


@pytest.fixture
def cluster(tmp_path):
    with Cluster(tmp_path / "cluster") as running:
        running.start_scheduler(DASK_DISTRIBUTED__SCHEDULER__ALLOWED_FAILURES="1")
        yield running


def test_output_is_that_of_a_local_run(cluster, everything, tmp_path, probe, crosswalk_file):
    write_mixture(tmp_path / "site")
    for name in "abc":
        write_pages(tmp_path / "site" / name)
    crosswalk_file('rules: {own: {to: "590 __ $aHarbour Studies."}}', extends="rda")
    arguments = "site", "missing.warc", "-", "-c", "mine.yaml", "--set", "agency=XxU"
    piped = archive("Piped", 3)
    local = everything(*arguments, "-j1", stdin=piped)
    assert local[1].count(b"Harbour Studies") > 4 * PAGES
    # Workers start from another directory, and under another date.
    cluster.start_workers(2, probe.env | {"SOURCE_DATE_EPOCH": "0"})
    assert everything(*arguments, "--scheduler", cluster.address, stdin=piped) == local
    assert len(probe.converters()) == 2
    with_state = everything(*arguments, "--state", "1.db", "-j1", stdin=piped)
    arguments += "--state", "2.db", "--scheduler", cluster.address
    assert everything(*arguments, stdin=piped) == with_state


def test_other_formats_dois_and_authorities_give_the_same(
    doi_services, cluster, everything, tmp_path, probe
):
    files = {f"{p}.xml": f"<list>{make(f'In {p}') * 3}</list>" for p, make in DESCRIPTIVE.items()}
    files["article.html"] = page(*SKELETON)
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    add(tmp_path / "terms.authorities", record("sh99000001", "150 __ $aTide mills"))
    # Workers open the files themselves, and are sent the piped records.
    piped = long_list("<dc:subject>Tide mills</dc:subject><dc:language>en</dc:language>")
    arguments = *files, "-", DATA_DOI, "-c", "rda", "--doi", "--authorities", "terms.authorities"
    cluster.start_workers(1, probe.env)
    remote = everything(*arguments, "--scheduler", cluster.address, stdin=piped)
    assert probe.converters()
    shutil.rmtree(doi_services.cache_directory)
    assert everything(*arguments, "-j1", stdin=piped) == remote
    records = remote[1].decode()
    assert records.count("sh99000001") == PAGES // 2
    assert [records.count(f"In {prefix}.") for prefix in DESCRIPTIVE] == [3] * len(DESCRIPTIVE)
    assert "Journal of Weirs" in records
    assert "Gauge readings" in records


def test_workers_read_archives_and_one_is_killed(cluster, everything, tmp_path, probe):
    (tmp_path / "crawl").mkdir()
    for name in ("a", "b", "c-unlucky", "d"):
        (tmp_path / f"crawl/{name}.warc.gz").write_bytes(archive(name, 60))
    cluster.start_workers(2, probe.env)
    sources = sorted(f"crawl/{path.name}" for path in (tmp_path / "crawl").iterdir())
    local = everything(*sources, "-j1")
    imports = {"PYTHONPROFILEIMPORTTIME": "1"}
    status, records, said, report = everything(
        *sources, "--scheduler", cluster.address, env=imports
    )
    assert (status, records, report) == (0, local[1], local[3])
    assert probe.saw("died")
    assert "dc2marc.pipeline.parallel.dask" in said
    assert "dc2marc.readers.warc" not in said


def test_input_that_kills_workers_fails_alone(cluster, dc2marc, tmp_path, probe):
    for name in ("a", "fatal", "z"):
        (tmp_path / f"{name}.html").write_text(f"<title>{name}</title>")
    cluster.start_workers(5, probe.env)
    done = dc2marc("a.html", "fatal.html", "z.html", "-q", "--scheduler", cluster.address)
    assert (titles(done.stdout), done.returncode) == (["a", "z"], 1)
    assert done.stderr.strip() == f"fatal.html: failed: {FATAL}"


def test_files_that_workers_cannot_see_are_sent(cluster, everything, tmp_path):
    write_mixture(tmp_path / "site")
    # On the workers' machine, one page is missing and an archive is another file.
    machine = tmp_path / "machine"
    shutil.copytree(tmp_path / "site", machine / "site", ignore=shutil.ignore_patterns("050.html"))
    (machine / "site/090.warc.gz").write_bytes(archive("Other", 1))
    (machine / "sitecustomize.py").write_text(
        "from dc2marc.pipeline.parallel.job import Job\n"
        f"answer, start = Job.answer, {str(machine)!r}\n"
        "Job.answer = lambda job, chunk, most, _: answer(job, chunk, most, start)\n"
    )
    cluster.start_workers(1, importing_from(machine))
    for sources in (["site"], ["site/000.html", "site/090.warc.gz", "site/001.html"]):
        assert everything(*sources, "--scheduler", cluster.address) == everything(*sources, "-j1")


def test_losing_every_worker_ends_the_run(cluster, dc2marc, tmp_path, probe):
    write_pages(tmp_path / "site", "fatal")
    (tmp_path / "out.mrc").write_text("old")
    cluster.start_workers(1, probe.env)
    done = dc2marc("site", "-o", "out.mrc", "--scheduler", cluster.address, env=IMPATIENT)
    assert (done.returncode, "has had no workers for 3 seconds" in done.stderr) == (1, True)
    assert (tmp_path / "out.mrc").read_text() == "old"


def test_losing_the_scheduler_ends_the_run(cluster, tmp_path, probe):
    write_pages(tmp_path / "site", "endless")
    cluster.start_workers(1, probe.env)
    command = sys.executable, "-m", "dc2marc", "site", "--scheduler", cluster.address
    pipes = {"stdout": subprocess.DEVNULL, "stderr": subprocess.PIPE}
    with subprocess.Popen(command, cwd=tmp_path, env=os.environ | IMPATIENT, **pipes) as process:
        eventually(lambda: probe.saw("stuck"))
        cluster.scheduler.kill()
        said = process.communicate(timeout=60)[1].decode()
    assert process.returncode == 1
    assert said.startswith(f"dc2marc: the cluster at {cluster.address} failed: ")
    assert said.count("\n") == 1, said


def test_cluster_that_is_not_fit_is_refused(cluster, dc2marc, tmp_path):
    def refusal():
        done = dc2marc("a.html", "-t", "xml", "--scheduler", cluster.address, env=IMPATIENT)
        assert (done.returncode, done.stdout) == (2, b"")
        return done.stderr

    assert f"start some with: dask worker {cluster.address}" in refusal()
    other = tmp_path / "other/dc2marc"
    shutil.copytree(Path(package.__file__).parent, other)
    (other / "version.py").write_text('__version__ = "0.0.1"')
    cluster.start_workers(1, {"PYTHONPATH": str(other.parent)})
    assert f"has dc2marc 0.0.1; install version {package.__version__}" in refusal()


def test_scheduler_that_does_not_answer(dc2marc):
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{closed.getsockname()[1]}"
        done = dc2marc("a.html", "--scheduler", address, env={CONNECT_TIMEOUT: "0.2s"})
    assert done.returncode == 2
    assert done.stderr.startswith(f"dc2marc: no Dask scheduler answers at {address}")


def test_without_dask_the_install_command_is_named(dc2marc, tmp_path):
    (tmp_path / "distributed.py").write_text("raise ImportError")
    done = dc2marc("a.html", "--scheduler", "tcp://127.0.0.1:0")
    assert (done.returncode, 'install "distributed>=' in done.stderr) == (2, True)
