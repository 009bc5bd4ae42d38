"""A job on the service, and the model that it can leave."""

from __future__ import annotations

import contextlib
import http.client
import json
import os
import time
import urllib.parse
import uuid
import warnings
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from swarmcast import _frames
from swarmcast._errors import SwarmcastError, SwarmcastWarning
from swarmcast._http import Connection
from swarmcast._progress import Progress, ProgressLine

QUICKEST_LOOK, SLOWEST_LOOK = 0.02, 0.25
CANCEL_SECONDS = 5
FAILURES_NAMED = 5


@dataclass(frozen=True)
class Model:
    """A saved model: the same file as the command's --save-model writes, and its predict reads."""

    content: bytes = field(repr=False)

    @classmethod
    def load(cls, path: str | os.PathLike[str]) -> Model:
        return cls(Path(path).read_bytes())

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the file whole or not at all."""
        draft = Path(path).with_name(f".swarmcast-{uuid.uuid4()}.tmp")
        try:
            draft.write_bytes(self.content)
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)


@dataclass(frozen=True)
class Tuning:
    """What a tuning found.

    Attributes:
        settings: For forecast(..., settings=...): those that it was given, with the winner's changes if `improved`.
        improved: True if the winner also won on windows that the search never saw.
        trials: A frame with a row for each candidate.
        details: The job's result.json.
    """

    job: str
    settings: dict[str, object]
    improved: bool
    verdict: str
    trials: Any = field(repr=False)
    report: str = field(repr=False)
    details: dict[str, Any] = field(repr=False)


class Job:
    """A job that the service has accepted. `Swarmcast.submit` makes one."""

    def __init__(self, connection: Connection, id: str, given: object, progress: Progress) -> None:
        self.id = id
        self._connection = connection
        self._path = "/v1/jobs/" + urllib.parse.quote(id, safe="")
        self._given = given
        self._progress = progress
        self._ended: dict[str, Any] | None = None

    def status(self) -> dict[str, Any]:
        """Its state and progress and, once it has ended, its `notes`, `errors` and `files`."""
        status: dict[str, Any] = self._ended or self._connection.json(self._path)
        return status

    def wait(self) -> dict[str, Any]:
        """Gives its last status, or raises if it has no result. Ctrl-C cancels it."""
        if self._ended is None:
            self._ended = self._follow()
            warn_of_gaps(self._ended)
        if self._ended["state"] != "succeeded":
            raise SwarmcastError(self._ended["error"] or "the job was cancelled.")
        return self._ended

    def _follow(self) -> dict[str, Any]:
        line, pause = ProgressLine(self._progress), QUICKEST_LOOK
        try:
            # By asking, since proxies and restarts cut event streams.
            while (status := self.status())["finished"] is None:
                line.show(status["progress"], status["stage"])
                time.sleep(pause)
                pause = min(SLOWEST_LOOK, 1.25 * pause)
            return status
        except KeyboardInterrupt:
            # If the service is away, the job can still be cancelled on its dashboard.
            with contextlib.suppress(OSError, http.client.HTTPException):
                self._connection.send_once("POST", self._path + "/cancel", timeout=CANCEL_SECONDS)
            raise
        finally:
            line.clear()

    def cancel(self) -> None:
        self._connection.send("POST", self._path + "/cancel")

    def delete(self) -> None:
        """Removes it and its results from the service."""
        self._connection.send("DELETE", self._path)

    def file(self, name: str) -> bytes:
        """One of its files, such as report.html. It waits for the end."""
        if self._ended is None:
            self.wait()
        return self._connection.send("GET", f"{self._path}/files/{urllib.parse.quote(name, safe='')}")

    def table(self, name: str) -> Any:
        """One of its tables as a frame: forecast, explain and paths or, of a backtest, forecasts, summary, by-series and so on."""
        content = self.file(name.replace("_", "-") + ".parquet")
        return _frames.from_parquet(content, self._given, self.status().get("facts", {}))

    def keep(self, name: str) -> None:
        """Makes a dataset of a forecast's data and options, which `Swarmcast.dataset(name)` then gives. It waits for the end."""
        if self._ended is None:
            self.wait()
        self._connection.send("POST", f"{self._path}/keep?{urllib.parse.urlencode({'name': name})}")

    def tuning(self, given: Mapping[str, object] | None = None) -> Tuning:
        """For a job of the kind tune, which was `given` these settings."""
        result = json.loads(self.file("result.json"))
        settings = {**(given or {}), **result["settings"]}
        return Tuning(self.id, settings, result["improved"], " ".join(result["verdict"]), self.table("trials"), self.file("report.html").decode(), result)

    def model(self) -> Model:
        """For a forecast that was given save_model=True."""
        return Model(self.file("model.json"))


def warn_of_gaps(status: dict[str, Any]) -> None:
    errors = status["errors"] if status["state"] == "succeeded" else []
    lines = [f"No result for {error['id']}: {error['reason']}." for error in errors[:FAILURES_NAMED]]
    if len(errors) > FAILURES_NAMED:
        lines.append(f"And {len(errors) - FAILURES_NAMED} more.")
    if status["cutShort"]:
        lines.append("The time limit cut this job short, so some series have a simpler forecast.")
    if lines:
        warnings.warn("\n".join(lines), SwarmcastWarning, stacklevel=5)
