"""A real catalogue on the loopback interface: Zebra, which answers both SRU and Z39.50.

with running_zebra(tmp_path / "zebra") as zebra:
    zebra.load(records)
    assert zebra.find(title="tide tables", author="Marwick") == ["our-001"]
"""

import re
import shutil
import socket
import subprocess
import time
from contextlib import contextmanager
from io import BytesIO
from pathlib import Path

from dc2marc.marc.read.reader import RecordReader
from dc2marc.marc.writer import encode
from tests.support.judges import require_installed

_PACKAGES = "idzebra-2.0, libidzebra-2.0-modules, yaz"
_PROGRAMS = ("zebraidx", "zebrasrv", "yaz-client")
_STOCK_CQL = Path("/usr/share/yaz/etc/pqf.properties")
_PORTS_TRIED = 5
_BIB1_USE = {"title": 4, "author": 1003, "doi": 1007}

# Like Koha, this indexes words, and gathers the standard numbers in one index.
_INDEXES = """
attset bib1.att
marc usmarc.mar
esetname F @
xpath disable
encoding utf-8
all Any
melm 001 Local-number:0,Any
melm 020 ISBN,Identifier-standard
melm 024 Identifier-standard
melm 035 Any
melm 100 Author
melm 110 Author
melm 111 Author
melm 245 Title
melm 700 Author
melm 710 Author
melm 711 Author
melm 720 Author
melm 773 ISBN,Any
melm 856 Any
"""
_MORE_CQL = "index.dc.identifier = 1=1007\nindex.dc.isbn = 1=7\n"
_SERVER = """
<yazgfs>
  <listen id="loopback">tcp:127.0.0.1:{port}</listen>
  <server listenref="loopback">
    <config>zebra.cfg</config>
    <cql2rpn>cql.properties</cql2rpn>
    <retrievalinfo>
      <retrieval syntax="usmarc"/>
      <retrieval syntax="xml" name="marcxml">
        <backend syntax="usmarc" name="F">
          <marc inputformat="marc" inputcharset="utf-8" outputformat="marcxml"/>
        </backend>
      </retrieval>
    </retrievalinfo>
  </server>
</yazgfs>
"""


class Zebra:
    """A Zebra database in a directory, and its server. `url` is its SRU address."""

    def __init__(self, directory, login, is_stock):
        self._directory, self._login = Path(directory), login
        self._process = None
        self.port = None
        self._directory.mkdir(parents=True, exist_ok=True)
        settings = [
            "profilePath: .:/usr/share/idzebra-2.0/tab",
            f"modulePath: {_module_directory()}",
            "attset: bib1.att",
            "encoding: UTF-8",
            f"index: {'default' if is_stock else 'icu'}.idx",
            "storeData: 1",
            "storeKeys: 1",
            f"recordType: grs.marcxml.{'marc21' if is_stock else 'library'}",
        ]
        if not is_stock:
            settings.append("recordId: (bib1,Local-number)")
        if login:
            settings.append("passwd: users")
            self._write("users", f"{':'.join(login)}\n")
        self._write("zebra.cfg", "\n".join(settings) + "\n")
        self._write("library.abs", _INDEXES)
        self._write("cql.properties", _STOCK_CQL.read_text() + ("" if is_stock else _MORE_CQL))
        self._run("zebraidx", "create", "Default")

    @property
    def url(self):
        return f"http://127.0.0.1:{self.port}/Default"

    def load(self, records):
        """Index Records, or the bytes of a MARC file in any form.

        A record replaces the one that has its 001. If its leader/05 is d, it deletes that one.
        """
        if isinstance(records, bytes):
            records = [parsed.record for parsed in RecordReader(BytesIO(records))]
        latest = {record.control_number: record for record in records}.values()
        self._index("update", [record for record in latest if record.leader[5] != "d"])
        self._index("adelete", [record for record in latest if record.leader[5] == "d"])

    def find(self, **terms):
        """Search over Z39.50 by `title`, `author` and `doi`. Return the sorted 001 of the hits."""
        quoted = {name: term.replace('"', r"\"") for name, term in terms.items()}
        clauses = [f'@attr 1={_BIB1_USE[name]} "{term}"' for name, term in quoted.items()]
        query = "@and " * (len(clauses) - 1) + " ".join(clauses)
        # The bounds make the server send all records with the answer to the search.
        commands = [f"auth {'/'.join(self._login)}"] if self._login else []
        commands += [f"open 127.0.0.1:{self.port}/Default", "ssub 9999", "lslb 10000"]
        output = self._run("yaz-client", script="\n".join([*commands, f"find {query}", "quit\n"]))
        assert "Search was a success" in output, output
        numbers = re.findall(r"^001 (.*)", output, re.MULTILINE)
        assert f"Number of hits: {len(numbers)}," in output, output
        return sorted(numbers)

    def start(self):
        """Start the server. After `stop`, it gets the same port again if that is still free."""
        for _ in range(_PORTS_TRIED):
            self.port = self.port or _free_port()
            self._write("server.xml", _SERVER.format(port=self.port).strip())
            if self._serve():
                return
            self.port = None  # another process has taken it
        raise AssertionError((self._directory / "server.log").read_text())

    def stop(self):
        if self._process:
            self._process.kill()
            self._process.wait()

    def _serve(self):
        """Start zebrasrv, and tell whether it came to listen."""
        # It writes this file once it holds the port. With -T it makes threads and no children.
        started = self._directory / "server.pid"
        started.unlink(missing_ok=True)
        command = ["zebrasrv", "-T", "-l", "server.log", "-p", started.name, "-f", "server.xml"]
        self._process = subprocess.Popen(command, cwd=self._directory, stdin=subprocess.DEVNULL)
        while self._process.poll() is None:
            with socket.socket() as probe:
                if started.exists() and probe.connect_ex(("127.0.0.1", self.port)) == 0:
                    return True
            time.sleep(0.01)
        return False

    def _index(self, command, records):
        if records:
            data = b"".join(encode(record, "mrc", "utf-8")[0] for record in records)
            (self._directory / "batch.mrc").write_bytes(data)
            self._run("zebraidx", command, "batch.mrc")

    def _write(self, name, text):
        (self._directory / name).write_text(text, "utf-8")

    def _run(self, *command, script=""):
        done = subprocess.run(
            command, cwd=self._directory, input=script.encode(), capture_output=True, check=False
        )
        output = (done.stdout + done.stderr).decode(errors="replace")
        assert done.returncode == 0, output
        return output


@contextmanager
def running_zebra(directory, *, login=None, is_stock=False):
    """Yield a running, empty Zebra.

    `login` is a user name and a password. With `is_stock`, it has only the indexes that come with
    Zebra, and `load` only adds records. Zebra calls an index unsupported until a record fills it.
    """
    for program in _PROGRAMS:
        require_installed(shutil.which(program), program, _PACKAGES)
    zebra = Zebra(directory, login, is_stock)
    try:
        zebra.start()
        yield zebra
    finally:
        zebra.stop()


def _module_directory():
    """Find Zebra's filters. Debian keeps them under the name of the architecture."""
    module = "idzebra-2.0/modules/mod-grs-marc.so"
    found = [*Path("/usr/lib").glob(f"*/{module}"), *Path("/usr").glob(f"lib*/{module}")]
    require_installed(found, "Zebra's MARC filter", _PACKAGES)
    return found[0].parent


def _free_port():
    with socket.socket() as listener:
        listener.bind(("127.0.0.1", 0))
        return listener.getsockname()[1]
