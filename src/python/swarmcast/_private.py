"""A service of this process's own, on loopback and behind a random token."""

from __future__ import annotations

import os
import re
import secrets
import shutil
import subprocess
import sys
import tempfile
import time
import weakref
from collections.abc import Mapping
from pathlib import Path

from swarmcast._errors import SwarmcastError

PACKAGE = Path(__file__).resolve().parent
STOP_SECONDS = 30
# Its only client is trusted, so the limits are as high as they go.
OWN_SETTINGS = {"service.max-body-megabytes": "900", "limits.megabytes": "2000", "service.min-free-megabytes": "0"}


class PrivateService:
    def __init__(self, settings: Mapping[str, str]) -> None:
        command = [*launcher(), "serve", "--stop-with-input", "--host", "127.0.0.1", "--port", "0"]
        for key, value in {**OWN_SETTINGS, **settings}.items():
            command += ["--set", f"{key}={value}"]
        self.token = secrets.token_urlsafe(32)
        folder = Path(tempfile.mkdtemp(prefix="swarmcast-"))
        self._log = folder / "log"
        with self._log.open("wb") as log:
            self._process = subprocess.Popen(
                [*command, "--data-dir", str(folder / "data")],
                env={**os.environ, "SWARMCAST_TOKEN": self.token, "SWARMCAST_LOG": "info"},
                stdin=subprocess.PIPE,
                stdout=log,
                stderr=log,
                # Ctrl-C is to cancel a job, and leave the service for the next.
                start_new_session=True,
                creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
            )
        self.close = weakref.finalize(self, stop, self._process, folder, os.getpid())
        try:
            self.address = self._await_address()
        except BaseException:
            self.close()
            raise

    def _await_address(self) -> str:
        while not (found := re.search(r"Listening on (http:[^,]+),", self._said())):
            self.check_alive()
            time.sleep(0.05)
        return found[1].replace("\\", "")

    def _said(self) -> str:
        return self._log.read_text("utf-8", "replace")

    def check_alive(self) -> None:
        if not self.close.alive:
            raise SwarmcastError("this Swarmcast is closed. Start another.")
        if self._process.poll() is not None:
            last_words = "\n".join(self._said().splitlines()[-5:])
            raise SwarmcastError(f"the private service has stopped, with status {self._process.returncode}:\n{last_words}")


def launcher() -> list[str]:
    """The one in the wheel or, in a checkout, the checkout's."""
    home = os.environ.get("JAVA_HOME")
    if not shutil.which("java", path=str(Path(home, "bin")) if home else None):
        raise SwarmcastError("Java was not found. Install Java 17 or later, set JAVA_HOME, or give the address of a service.")
    script = PACKAGE / "_engine/bin/swarmcast"
    script = script if script.exists() else PACKAGE.parents[2] / "swarmcast"
    return [f"{script}.bat"] if sys.platform == "win32" else ["bash", str(script)]


def stop(process: subprocess.Popen[bytes], folder: Path, owner: int) -> None:
    if os.getpid() != owner:
        return  # A forked child must leave its parent's service alone.
    # On Windows the signal would reach only the launcher, and the end of the input stops the service too.
    if process.stdin:
        process.stdin.close()
    if sys.platform != "win32":
        process.terminate()
    try:
        process.wait(STOP_SECONDS)
    except subprocess.TimeoutExpired:
        process.kill()
        process.wait()
    shutil.rmtree(folder, ignore_errors=True)
