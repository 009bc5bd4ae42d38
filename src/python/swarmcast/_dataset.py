"""A dataset on the service, which takes observations and keeps its forecast up to date."""

from __future__ import annotations

import time
import urllib.parse
import warnings
from collections.abc import Iterable, Mapping
from typing import Any

from swarmcast import _frames
from swarmcast._errors import RefusedError, SwarmcastError, SwarmcastWarning
from swarmcast._http import Connection
from swarmcast._job import QUICKEST_LOOK, SLOWEST_LOOK, Job, Model, Tuning
from swarmcast._options import as_query
from swarmcast._progress import Progress


class Dataset:
    """`Swarmcast.dataset` gives one. Its tables are frames like the last that it was sent, or else of the library that is installed.

    Where a method takes `ids`, they pick some series.
    """

    def __init__(self, connection: Connection, name: str, progress: Progress = None) -> None:
        self.name = name
        self._progress = progress
        self._connection = connection
        self._path = "/v1/datasets/" + urllib.parse.quote(name, safe="")
        self._given: object = None

    def configure(self, options: Mapping[str, object]) -> None:
        """Makes it, or replaces all its options. They are the JSON of PUT /v1/datasets/NAME."""
        self._connection.put_json(self._path, options)

    def observe(self, df: object = None, *, future: object = None) -> int:
        """Adds rows, or replaces those of the same id and time. Gives the version, once they are on disk."""
        if df is None and future is None:
            raise RefusedError("there is nothing to observe. Give a frame, a future or both.")
        files = {name: _frames.to_parquet(frame) for name, frame in {"data": df, "future": future}.items() if frame is not None}
        version: int = self._connection.upload(self._path + "/observations?name=the+frame", files)["version"]
        self._given = self._given if df is None else df
        return version

    def status(self) -> dict[str, Any]:
        """Its version and forecastVersion, its last and next refit, and any error and warnings."""
        status: dict[str, Any] = self._connection.json(self._path)
        return status

    def wait(self) -> dict[str, Any]:
        """Gives its status once the forecast has seen all that has come so far. Raises if an error keeps it from that."""
        status, pause = self.status(), QUICKEST_LOOK
        version = status["version"]
        while not (status["upToDate"] or (status["forecastVersion"] >= version < status["version"] and not status["refitting"])):
            if "the update failed" in (status["error"] or ""):
                break
            time.sleep(pause)
            status, pause = self.status(), min(SLOWEST_LOOK, 1.25 * pause)
        if status["error"] and status["forecastVersion"] < version:
            raise SwarmcastError(status["error"])
        return status

    def forecast(self, ids: Iterable[object] = (), *, version: int | None = None, periods: str | None = None, wait: bool = True) -> Any:
        """The current forecast, by default once it is up to date, and perhaps by "weekly", "monthly" or "quarterly" `periods`; or the one that was issued at a `version`."""
        if version is None:
            status = self.wait() if wait else self.status()
            problems = [line for line in [status["error"], *status["warnings"]] if line]
            if problems:
                warnings.warn("\n".join(problems), SwarmcastWarning, stacklevel=2)
        return self._table("forecast", ids, version=version, periods=periods)

    def override(self, overrides: object, *, replaces: Iterable[int] = ()) -> list[int]:
        """Adds a frame of overrides, all or none, and gives their ids. To change a cell that has one, name its id in `replaces`."""
        query = urllib.parse.urlencode([("replaces", number) for number in replaces])
        reply = self._connection.upload(f"{self._path}/overrides?{query}", {"overrides": _frames.to_parquet(overrides)})
        return [one["id"] for one in reply["overrides"]]

    def overrides(self, ids: Iterable[object] = ()) -> Any:
        """Those that stand, each with its author, time, reason and id."""
        return self._table("overrides", ids)

    def withdraw(self, override: int) -> None:
        """Takes back the override with this id."""
        self._connection.send("DELETE", f"{self._path}/overrides/{override:d}")

    def paths(self, ids: Iterable[object] = (), *, count: int | None = None) -> Any:
        """Sample paths of the current plan, as unique_id, ds, path and y."""
        return self._table("paths", ids, **{"path-count": count})

    def workbook(self, *, periods: str | None = None) -> bytes:
        """The current plan as an Excel file for people."""
        return self._connection.send("GET", f"{self._path}/workbook?{urllib.parse.urlencode({'periods': periods} if periods else {})}")

    def what_if(self, future: object, ids: Iterable[object] = ()) -> Any:
        """The forecast with another future of the known columns. Nothing is stored."""
        return self._frame(self._connection.send_form(self._address("what-if", ids), {"future": _frames.to_parquet(future)}), future)

    def accuracy(self, table: str = "by_lead", ids: Iterable[object] = ()) -> Any:
        """How its forecasts have done: by_lead, summary, by_series, over_time, exceptions, or by_author for the value that overrides added."""
        return self._table("accuracy", ids, table=table.replace("_", "-"))

    def alerts(self, ids: Iterable[object] = (), *, after: int | None = None) -> Any:
        """The anomalies that stand, or those that the versions `after` one have raised."""
        return self._table("alerts", ids, after=after)

    def observations(self, ids: Iterable[object] = (), *, version: int | None = None) -> Any:
        """The history as it stands, or as it stood at a version."""
        return self._table("observations", ids, version=version)

    def refit(self) -> dict[str, Any]:
        """Trains again, and waits for that. If it fails, the last model goes on serving."""
        self._connection.send("POST", self._path + "/refit")
        status = self.wait()
        if (status["error"] or "").startswith("the refit"):
            raise SwarmcastError(status["error"])
        return status

    def tune(self, *, settings: Mapping[str, object] | None = None, **options: Any) -> Tuning:
        """Searches the settings of its method, as `Swarmcast.tune` does. Nothing changes until `adopt`."""
        accepted = self._connection.upload(f"{self._path}/tune?{as_query(options, settings)}", {})
        return Job(self._connection, accepted["id"], self._given, self._progress).tuning(settings)

    def adopt(self, tuning: Tuning) -> dict[str, Any]:
        """Takes the settings of a tuning that has `improved` on its own, and waits until it has trained with them."""
        self._connection.send("POST", f"{self._path}/adopt?{urllib.parse.urlencode({'job': tuning.job})}")
        return self.wait()

    def model(self) -> Model:
        """The saved model that made the current forecast."""
        return Model(self._connection.send("GET", self._path + "/model"))

    def delete(self) -> None:
        """Removes it from the service, with all that it holds."""
        self._connection.send("DELETE", self._path)

    def _address(self, route: str, ids: Iterable[object], **parameters: object) -> str:
        query = [("id", str(id)) for id in ([ids] if isinstance(ids, str) else ids)]
        query += [(name, str(value)) for name, value in {**parameters, "format": "parquet"}.items() if value is not None]
        return f"{self._path}/{route}?{urllib.parse.urlencode(query)}"

    def _table(self, route: str, ids: Iterable[object], **parameters: object) -> Any:
        return self._frame(self._connection.send("GET", self._address(route, ids, **parameters)), self._given)

    @staticmethod
    def _frame(content: bytes, given: object) -> Any:
        return _frames.from_parquet(content, given, _frames.USUAL_COLUMNS)
