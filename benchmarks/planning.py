"""What the benchmarks of planning share."""
import collections
import csv
import datetime
import io
import pathlib

from common import BOUNDARY, Client
from live import Rows, as_csv


class Task:
    """One of the daily tasks that `tasks --help` describes."""

    def __init__(self, folder: pathlib.Path, name: str) -> None:
        with open(folder / "tasks.csv", encoding="utf-8") as listing:
            task = next(row for row in csv.DictReader(listing) if row["task"] == name)
        self.horizon, self.known = int(task["horizon"]), task["known"].split()
        self.series: dict[str, Rows] = collections.defaultdict(list)
        with open(folder / f"{name}.csv", encoding="utf-8") as file:
            for row in csv.DictReader(file):
                self.series[row["unique_id"]].append({column: row[column] for column in ["unique_id", "ds", "y", *self.known]})
        self.actual = {(row["unique_id"], row["ds"]): float(row["y"]) for rows in self.series.values() for row in rows if row["y"]}
        self.windows = int(task["windows"])
        self._first_published = after(max(day for _, day in self.actual), 1 - self.windows * self.horizon)

    def origin(self, back: int) -> str:
        """The first day of the window that lies so many before the first published one."""
        return after(self._first_published, -back * self.horizon)

    def seen(self, rows: Rows, origin: str) -> Rows:
        """The rows before an origin and, with known covariates, their plan for the horizon."""
        end = after(origin, self.horizon if self.known else 0)
        return [row if row["ds"] < origin else row | {"y": ""} for row in rows if row["ds"] < end]

    def forecast(self, client: Client, query: str, **parts: Rows) -> Rows:
        body = b"".join(f'--{BOUNDARY}\r\nContent-Disposition: form-data; name="{name}"\r\n\r\n'.encode() + as_csv(rows) + b"\r\n" for name, rows in parts.items())
        known = "&known=" + ",".join(self.known) if self.known else ""
        job = client.finish(f"horizon={self.horizon}{known}&{query}", body + f"--{BOUNDARY}--\r\n".encode())
        assert not client.json(job)["errors"], client.json(job)["errors"]
        return list(csv.DictReader(io.StringIO(client.ask(job + "/files/forecast.csv").decode())))


def after(day: str, days: int) -> str:
    return (datetime.date.fromisoformat(day) + datetime.timedelta(days)).isoformat()
