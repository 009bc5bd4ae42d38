"""The entry to the package."""

from __future__ import annotations

import json
import os
import ssl
import urllib.parse
import uuid
from collections.abc import Callable, Mapping
from typing import Any, Self, TypeVar, cast

from swarmcast import _frames
from swarmcast._dataset import Dataset
from swarmcast._errors import RefusedError
from swarmcast._http import Connection
from swarmcast._job import Job, Model, Tuning
from swarmcast._options import as_query, as_text
from swarmcast._private import PrivateService
from swarmcast._progress import Progress

Frame = TypeVar("Frame")
Result = TypeVar("Result")


class Swarmcast:
    """A Swarmcast service: the one at `address`, or else a private one that lasts until `close`.

    Options are the command's flags, with _ for -. `future`, `events`, `lifecycle` and `overrides` are frames, and `settings` is a dict of any
    others, such as {"pso.particles": 30}. A frame comes back as the same kind, with the types of its id and time columns.

    Args:
        token: The service's. By default, SWARMCAST_TOKEN.
        progress: True or False, or a function of the fraction done and the stage. By default, a line in a terminal or a notebook.
        patience: The seconds for which an outage or a full queue is ridden out.
        ssl_context: For a service whose certificate the system does not trust.
        settings: For the private service, such as {"engine.threads": 4}.
    """

    def __init__(
        self,
        address: str | None = None,
        *,
        token: str | None = None,
        progress: Progress = None,
        patience: float = 180,
        ssl_context: ssl.SSLContext | None = None,
        settings: Mapping[str, object] | None = None,
    ) -> None:
        self._progress = progress
        self._private: PrivateService | None = None
        if address is None:
            self._private = PrivateService({key: as_text(key, value) for key, value in (settings or {}).items()})
            self._connection = Connection(self._private.address, self._private.token, patience, check_alive=self._private.check_alive)
        elif settings:
            raise RefusedError("settings here are for a private service. Give a job its own, as in forecast(..., settings={...}).")
        else:
            self._connection = Connection(address, token or os.environ.get("SWARMCAST_TOKEN", "").strip(), patience, ssl_context)

    def forecast(self, df: Frame, horizon: int, **options: Any) -> Frame:
        """The columns unique_id, ds and forecast and, with level=[80], forecast-lo-80 and forecast-hi-80."""
        return cast(Frame, self._run(df, lambda job: job.table("forecast"), horizon=horizon, **options))

    def paths(self, df: Frame, horizon: int, **options: Any) -> Frame:
        """Sample paths, as unique_id, ds, path and y: 200 for each series, or `path_count`. Those of a hierarchy add up."""
        return cast(Frame, self._run(df, lambda job: job.table("paths"), horizon=horizon, paths=True, **options))

    def workbook(self, df: object, horizon: int, **options: Any) -> bytes:
        """The forecast as an Excel file for people."""
        return self._run(df, lambda job: job.file("workbook.xlsx"), horizon=horizon, workbook=True, **options)

    def evaluate(self, df: Frame, horizon: int, *, result: str = "forecasts", **options: Any) -> Frame:
        """A backtest: unique_id, ds, cutoff, repeat, y and a column for each of `methods`. result="summary" gives their scores."""
        return cast(Frame, self._run(df, lambda job: job.table(result), kind="evaluate", horizon=horizon, **options))

    def tune(self, df: object, horizon: int, **options: Any) -> Tuning:
        """Searches the settings of a `method` by backtests. In `space`, a tuple is a range and a list a choice: {"lags.count": (2, 24)}."""
        return self._run(df, lambda job: job.tuning(options.get("settings")), kind="tune", horizon=horizon, **options)

    def optimise(self, problem: str, **options: Any) -> dict[str, Any]:
        """Searches a problem that the service has as a plug-in. Gives its `best` point, that one's `fitness` and each of the `runs`."""
        found: dict[str, Any] = self._run(None, lambda job: json.loads(job.file("result.json")), kind="optimise", problem=problem, **options)
        return found

    def fit(self, df: object, horizon: int, **options: Any) -> Model:
        """Trains, for `predict` to forecast from newer data."""
        return self._run(df, Job.model, horizon=horizon, save_model=True, **options)

    def predict(self, model: Model, df: Frame, **options: Any) -> Frame:
        """As `forecast`, without training."""
        return cast(Frame, self._run(df, lambda job: job.table("forecast"), kind="predict", model=model, **options))

    def anomalies(self, model: Model, df: Frame, *, events: object = None, **options: Any) -> Frame:
        """The values after the model's training that it did not expect, at level=99.9: unique_id, ds, y, expected, lo, hi and score."""
        files = {name: _frames.to_parquet(frame) for name, frame in {"data": df, "events": events}.items() if frame is not None}
        query = [(name, as_text(name, value)) for name, value in {"name": "the frame", **options, "format": "parquet"}.items()]
        path = f"/v1/models/passing-{uuid.uuid4()}"
        self._connection.send("PUT", path, model.content, {"Content-Type": "application/json"})
        try:
            found = self._connection.send_form(f"{path}/anomalies?{urllib.parse.urlencode(query)}", files)
        finally:
            self._connection.send("DELETE", path)
        return cast(Frame, _frames.from_parquet(found, df, _frames.USUAL_COLUMNS))

    def dataset(
        self, name: str, *, events: object = None, lifecycle: object = None, settings: Mapping[str, object] | None = None, **options: Any
    ) -> Dataset:
        """The service's dataset of this name. With options, such as horizon=14 and refit="auto", it is made or all its options are replaced."""
        dataset = Dataset(self._connection, name, self._progress)
        body: dict[str, object] = {option: as_text(option, value) for option, value in options.items() if value is not None}
        if settings:
            body["settings"] = {key: as_text(key, value) for key, value in settings.items()}
        if events is not None:
            body["events"] = _frames.event_records(events)
        if lifecycle is not None:
            body["lifecycle"] = _frames.lifecycle_records(lifecycle)
        if body:
            dataset.configure(body)
        else:
            dataset.status()
        return dataset

    def submit(
        self,
        df: object = None,
        *,
        future: object = None,
        events: object = None,
        lifecycle: object = None,
        overrides: object = None,
        model: Model | None = None,
        settings: Mapping[str, object] | None = None,
        **options: Any,
    ) -> Job:
        """Starts a job and returns at once. In place of a frame it takes source=NAME, one of the service's connections."""
        if model is not None and not isinstance(model, Model):
            raise RefusedError(f"a {type(model).__name__} is no model. Give what fit or Model.load returns, and then the frame.")
        frames = {"data": df, "future": future, "events": events, "lifecycle": lifecycle, "overrides": overrides}
        files = {name: _frames.to_parquet(frame) for name, frame in frames.items() if frame is not None}
        if model is not None:
            files["model"] = model.content
        if df is not None:
            options.setdefault("name", "the frame")
        accepted = self._connection.upload("/v1/jobs?" + as_query(options, settings), files)
        return Job(self._connection, accepted["id"], df, self._progress)

    def _run(self, df: object, result: Callable[[Job], Result], /, **options: Any) -> Result:
        job = self.submit(df, **options)
        job.wait()
        fetched = result(job)
        if self._private:
            job.delete()
        return fetched

    def close(self) -> None:
        """Stops the private service, if there is one, and removes its files."""
        if self._private:
            self._private.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()
