import socket
import subprocess
import sys
import time
from contextlib import suppress

import psutil
import pytest

from dc2marc.errors import missing_extra
from tests.support.pages import TITLE
from tests.web.running import command, problem

# A worker imports the script that started the server, so it has these faults too.
FAULTY = r"""
import logging, sys
from dc2marc import cli
from dc2marc.pipeline import conversion
from dc2marc.web import api
from dc2marc.web.jobs import inspecting

def fail(*_):
    logging.getLogger("waitress.queue").warning("Task queue depth is 1")
    raise KeyError("secret")

def read_html(page, *arguments, sound=conversion.read_html, **options):
    print("\x1b[2J, says a library", file=sys.stderr)
    return fail() if b"Tides" in page else sound(page, *arguments, **options)

api._crosswalk_as_json, inspecting.CheckTotals, conversion.read_html = fail, fail, read_html
if __name__ == "__main__":
    cli.main()
"""


def test_it_listens_on_loopback_and_takes_its_workers_with_it():
    with command() as client:
        assert client.post("api/convert", data=TITLE).ok
        server = psutil.Process(client.process.pid)
        family = [server, *server.children(recursive=True)]
        sockets = [c for process in family for c in process.net_connections()]
        assert [c.laddr.ip for c in sockets if c.status == psutil.CONN_LISTEN] == ["127.0.0.1"]
    assert len(family) > 1
    deadline = time.monotonic() + 60
    for process in family:
        with suppress(psutil.NoSuchProcess):
            while process.status() != psutil.STATUS_ZOMBIE:
                assert time.monotonic() < deadline, process.cmdline()
                time.sleep(0.01)
    assert client.process.returncode == 0 or sys.platform == "win32"


def test_a_fault_is_one_plain_line_in_the_log_and_none_in_the_answer(tmp_path):
    (tmp_path / "faulty.py").write_text(FAULTY)
    log = []
    with command(start=[tmp_path / "faulty.py"], log=log) as client:
        details = [
            problem(client.get("api/crosswalks"), 500),
            problem(client.post("api/check", data="00000"), 500),
            problem(client.post("api/convert?name=%1b[2J%0a", data=TITLE), 422),
        ]
    assert all(detail.endswith("the server's log has the details") for detail in details)
    assert [line.endswith("KeyError('secret')") for line in log] == [True] * 3, log
    assert "".join(log).isprintable()
    assert r"\x1b[2J\n" in log[2]


def test_a_port_in_use_is_told(dc2marc):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        done = dc2marc("serve", "--port", taken.getsockname()[1])
    assert done.returncode == 2
    assert "choose another --host or --port" in done.stderr


@pytest.mark.parametrize(
    ("text", "copies", "message"),
    [("rules: {x: {}}", 1, "mine.yaml, line 3"), ("", 2, "another crosswalk is called")],
)
def test_a_wrong_crosswalk_stops_the_start(dc2marc, crosswalk_file, text, copies, message):
    done = dc2marc("serve", "--port", 0, *["-c", crosswalk_file(text)] * copies)
    assert done.returncode == 2
    assert message in done.stderr


def test_without_its_extra_it_names_the_install_command():
    script = "import sys; sys.modules['flask'] = None; import dc2marc.cli; dc2marc.cli.main()"
    done = subprocess.run(
        [sys.executable, "-c", script, "serve"], capture_output=True, text=True, timeout=60
    )
    assert done.returncode == 2
    assert missing_extra("serve", "web") in done.stderr
