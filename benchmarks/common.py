"""What the benchmarks of the service, the cluster and scale share. All traffic stays on loopback."""
import contextlib
import http.client
import json
import math
import os
import pathlib
import random
import re
import socket
import subprocess
import tempfile
import time

ROOT = pathlib.Path(__file__).resolve().parent.parent
LAUNCHER = os.environ.get("SWARMCAST", ROOT / "swarmcast")
BOUNDARY = "part-of-a-form"


def monthly(count, seed=1):
    """A file of noisy seasonal series, ten years each."""
    rng = random.Random(seed)
    lines = ["unique_id,ds,y"]
    for series in range(count):
        level, swing, phase, noise = 1000.0, rng.uniform(0, 0.3), rng.uniform(0, 6), rng.uniform(0.02, 0.15)
        for t in range(120):
            level *= 1 + rng.gauss(0.002, 0.015)
            value = level * (1 + swing * math.sin(phase + t * math.pi / 6) + rng.gauss(0, noise))
            lines.append(f"s{series},{2010 + t // 12}-{t % 12 + 1:02}-01,{value:.1f}")
    return "\n".join(lines).encode()


def cpu_seconds(process):
    user, system = pathlib.Path(f"/proc/{process.pid}/stat").read_text().rpartition(")")[2].split()[11:13]
    return (int(user) + int(system)) / os.sysconf("SC_CLK_TCK")


def test_java():
    """Builds the tests' classes, and gives the command that runs one of them."""
    subprocess.run([LAUNCHER, "--version"], check=True, stdout=subprocess.DEVNULL)
    subprocess.run(["mvn", "-B", "-q", "test-compile"], cwd=ROOT, check=True, stdout=subprocess.DEVNULL)
    return ["java", "--add-modules=jdk.incubator.vector", "-XX:+UseSerialGC", "-cp", f"{ROOT}/target/modules/swarmcast-system-tests/test-classes:{ROOT}/target/launcher/lib/*"]


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


@contextlib.contextmanager
def running(*arguments):
    subprocess.run([LAUNCHER, "--version"], check=True, stdout=subprocess.DEVNULL)
    process = subprocess.Popen([LAUNCHER, *map(str, arguments)], env=os.environ | {"SWARMCAST_LOG": "error", "SWARMCAST_TOKEN": ""})
    try:
        yield process
    finally:
        process.terminate()
        process.wait()


def wait_until(condition, pause=0.1, seconds=900):
    deadline = time.monotonic() + seconds
    while not condition():
        if time.monotonic() > deadline:
            raise TimeoutError
        time.sleep(pause)


class Client:
    def __init__(self, port):
        self.port = port
        self.connection = http.client.HTTPConnection("127.0.0.1", port)

    def ask(self, path, body=None):
        is_form = body is not None and body.startswith(f"--{BOUNDARY}".encode())
        self.connection.request("GET" if body is None else "POST", path, body, {"Content-Type": f"multipart/form-data; boundary={BOUNDARY}"} if is_form else {})
        response = self.connection.getresponse()
        text = response.read()
        assert response.status < 300, text
        return text

    def json(self, path, body=None):
        return json.loads(self.ask(path, body))

    def is_ready(self):
        try:
            return self.ask("/health/ready")
        except OSError:
            self.connection.close()
            return False

    def submit(self, query, body):
        return "/v1/jobs/" + self.json("/v1/jobs?" + query, body)["id"]

    def finish(self, query, body, pause=0.1):
        """Sends a job, waits until it has succeeded, and gives its path."""
        job = self.submit(query, body)
        wait_until(lambda: self.json(job)["finished"], pause)
        assert self.json(job)["state"] == "succeeded"
        return job

    def seconds_of(self, query, body, pause=0.1):
        start = time.monotonic()
        self.finish(query, body, pause)
        return time.monotonic() - start

    def metric(self, pattern):
        """The sum of the metrics whose lines start with the pattern."""
        return sum(map(float, re.findall(rf"(?m)^{pattern}.* (\S+)$", self.ask("/metrics").decode())))


@contextlib.contextmanager
def service(*flags):
    port = free_port()
    with tempfile.TemporaryDirectory() as folder, running("serve", "--port", port, "--data-dir", folder, *flags) as process:
        client = Client(port)
        wait_until(client.is_ready, seconds=60)
        yield client, process
