"""The private service's life, and what happens between the package and a service."""

import contextlib
import http.client
import http.server
import os
import re
import signal
import socket
import subprocess
import sys
import threading
import time
from pathlib import Path

import pytest

from swarmcast import RefusedError, Swarmcast, SwarmcastError
from swarmcast._private import launcher

PACKAGE = Path(__file__).resolve().parents[1]
ENDLESS = {"method": "direct:fnn-backprop", "settings": {"backprop.epochs": 100000, "backprop.goal": 0, "validation.folds": 20}}


def jobs_of(engine):
    return engine._connection.json("/v1/jobs?limit=500")["jobs"]


def test_ctrl_c_cancels_the_job_and_leaves_the_service(engine, sales):
    stages = []

    def interrupt(fraction, stage):
        stages.append(stage)
        os.kill(os.getpid(), signal.SIGINT)

    with pytest.raises(KeyboardInterrupt):
        Swarmcast(engine._private.address, token=engine._private.token, progress=interrupt).forecast(sales, 6, **ENDLESS)
    assert stages
    assert jobs_of(engine)[0]["state"] == "cancelled"
    assert len(engine.forecast(sales, 1, method="naive")) == 2


def test_progress_is_one_line_that_is_cleared(engine, sales, capsys):
    job = Swarmcast(engine._private.address, token=engine._private.token, progress=True).submit(sales, horizon=6, **ENDLESS)
    threading.Timer(1, job.cancel).start()
    with pytest.raises(SwarmcastError, match="cancelled"):
        job.wait()
    assert re.fullmatch(r"(\r\[[# ]+] +\d+% [^\r\n]+)+\r +\r", capsys.readouterr().err)


@contextlib.contextmanager
def losing_the_first_answer(address):
    """A proxy that passes every request on, and hangs up on the first upload once the service has taken it."""
    uploads = []

    class Proxy(http.server.BaseHTTPRequestHandler):
        def forward(self):
            body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
            with contextlib.closing(http.client.HTTPConnection(address.removeprefix("http://"))) as service:
                service.request(self.command, self.path, body, dict(self.headers))
                answer = service.getresponse()
                content = answer.read()
            if self.command == "POST":
                uploads.append(self.headers["Idempotency-Key"])
                if len(uploads) == 1:
                    return
            self.send_response(answer.status)
            self.send_header("Content-Length", str(len(content)))
            self.end_headers()
            self.wfile.write(content)

        do_GET = do_POST = forward

    with http.server.HTTPServer(("127.0.0.1", 0), Proxy) as proxy:
        threading.Thread(target=proxy.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{proxy.server_port}", uploads
        proxy.shutdown()


def test_an_upload_whose_answer_is_lost_makes_one_job(engine, sales):
    before = len(jobs_of(engine))
    with losing_the_first_answer(engine._private.address) as (address, uploads):
        assert len(Swarmcast(address, token=engine._private.token).forecast(sales, 2, method="naive")) == 4
    assert len(uploads) == 2 and uploads[0] == uploads[1]
    assert len(jobs_of(engine)) == before + 1


def test_a_wrong_token_or_address_fails_at_once(engine, sales):
    with pytest.raises(RefusedError, match="token"):
        Swarmcast(engine._private.address, token="wrong").forecast(sales, 2)
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        with pytest.raises(SwarmcastError, match="cannot be reached"):
            Swarmcast(f"http://127.0.0.1:{closed.getsockname()[1]}").forecast(sales, 2)


def test_a_connection_stands_in_for_the_frame(sales, tmp_path):
    sales.to_parquet(tmp_path / "sales", partition_cols=["unique_id"])
    with Swarmcast(settings={"connections.lake.folder": tmp_path}) as engine:
        ahead = engine.forecast(None, 2, method="naive", source="lake/sales", destination="lake/ahead")
        folder = engine._private._log.parent
    assert ahead["unique_id"].tolist() == ["a", "a", "b", "b"]
    assert (tmp_path / "ahead/_SUCCESS").exists()
    assert not folder.exists()
    with pytest.raises(SwarmcastError, match="closed"):
        engine.forecast(sales, 2)


def test_the_private_service_goes_with_a_killed_parent(tmp_path):
    script = "import swarmcast, time; engine = swarmcast.Swarmcast(); print(engine._private.address, flush=True); time.sleep(600)"
    with subprocess.Popen([sys.executable, "-c", script], cwd=PACKAGE, env={**os.environ, "TMPDIR": str(tmp_path)}, stdout=-1) as parent:
        port = int(parent.stdout.readline().rpartition(b":")[2])
        socket.create_connection(("127.0.0.1", port)).close()
        parent.kill()
    with pytest.raises(ConnectionError):
        for _ in range(600):
            socket.create_connection(("127.0.0.1", port)).close()
            time.sleep(0.1)


def test_a_start_that_fails_says_why(monkeypatch, tmp_path):
    with pytest.raises(SwarmcastError, match='there is no setting "engine.thread"'):
        Swarmcast(settings={"engine.thread": 1})
    monkeypatch.setenv("JAVA_HOME", str(tmp_path))
    with pytest.raises(SwarmcastError, match="Java was not found"):
        Swarmcast()


def test_the_version_is_the_engines():
    version = subprocess.check_output([*launcher(), "--version"], text=True).split()[1].replace("-SNAPSHOT", ".dev0")
    assert f'version = "{version}"' in (PACKAGE / "pyproject.toml").read_text()
