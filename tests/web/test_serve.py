import socket
import subprocess
import sys

import psutil
import pytest

from tests.pages import TITLE
from tests.web.running import command


def test_it_listens_on_loopback_and_takes_its_workers_with_it():
    with command() as client:
        assert client.post("api/convert", data=TITLE).ok
        server = psutil.Process(client.process.pid)
        family = [server, *server.children(recursive=True)]
        sockets = [c for process in family for c in process.net_connections()]
        assert [c.laddr.ip for c in sockets if c.status == psutil.CONN_LISTEN] == ["127.0.0.1"]
    # The log is read to its end, which comes only when every process has let go of it.
    assert len(family) > 1
    assert client.process.returncode == 0 or sys.platform == "win32"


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
    assert 'pip install ".[web]"' in done.stderr
