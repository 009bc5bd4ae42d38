"""What the benchmarks of datasets share."""
import collections
import csv
import io
import json
import pathlib
from typing import Any

from common import Client, wait_until

Rows = list[dict[str, str]]

# A replay has no bursts to wait for.
AT_ONCE = ("--set", "service.gather=1ms")


def put(client: Client, path: str, body: bytes) -> None:
    client.connection.request("PUT", path, body)
    response = client.connection.getresponse()
    text = response.read()
    assert response.status < 300, text


def as_csv(rows: Rows) -> bytes:
    text = io.StringIO()
    writer = csv.DictWriter(text, list(rows[0]))
    writer.writeheader()
    writer.writerows(rows)
    return text.getvalue().encode()


class Dataset:
    def __init__(self, client: Client, name: str, **options: object) -> None:
        self.client, self.path = client, "/v1/datasets/" + name
        put(client, self.path, json.dumps(options).encode())

    def settle(self, pause: float) -> Any:
        wait_until(lambda: self.client.json(self.path)["upToDate"], pause, seconds=3600)
        status = self.client.json(self.path)
        assert not status["error"], status["error"]
        return status

    def update(self, rows: bytes, pause: float = 0.05) -> Any:
        self.client.ask(self.path + "/observations", rows)
        return self.settle(pause)


class Task:
    """One of the tasks that `tasks --help` describes, with its rows by day."""

    def __init__(self, folder: pathlib.Path, name: str) -> None:
        with open(folder / "tasks.csv", encoding="utf-8") as listing:
            task = next(row for row in csv.DictReader(listing) if row["task"] == name)
        self.horizon, self.known = int(task["horizon"]), task["known"].split()
        by_day = collections.defaultdict(list)
        with open(folder / f"{name}.csv", encoding="utf-8") as file:
            for row in csv.DictReader(file):
                by_day[row["ds"][:10]].append({column: row[column] for column in ["unique_id", "ds", "y", *self.known]})
        self.days: list[Rows] = [by_day[day] for day in sorted(by_day)]
        self.days_planned = 0 if not self.known else -(-self.horizon // 24) if "T" in self.days[0][0]["ds"] else self.horizon
        self.end = len(self.days) - self.days_planned

    def rows(self, start: int, end: int) -> bytes:
        """The values of some days, and the plan through the horizon after them."""
        plan = [row | {"y": ""} for day in self.days[end:end + self.days_planned] for row in day]
        return as_csv([row for day in self.days[start:end] for row in day] + plan)
