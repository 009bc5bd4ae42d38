"""Options as the service takes them, which is as text."""

from __future__ import annotations

import datetime
import urllib.parse
from collections.abc import Iterable, Mapping

from swarmcast._errors import RefusedError


def as_text(name: str, value: object) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, datetime.timedelta):
        return f"{round(1000 * value.total_seconds())}ms"
    if hasattr(value, "columns"):
        raise RefusedError(f"{name} cannot be a frame. Only future, events, lifecycle and overrides can.")
    if name == "space" and isinstance(value, Mapping):
        return ",".join(f"{key}={range_or_choice(key, values)}" for key, values in value.items())
    if isinstance(value, Iterable) and not isinstance(value, str):
        return ",".join("" if item is None else as_text(name, item) for item in value)
    return str(value)


def range_or_choice(key: str, values: object) -> str:
    if isinstance(values, (tuple, list)):
        return (".." if isinstance(values, tuple) else "|").join(as_text(key, value) for value in values)
    return as_text(key, values)


def as_query(options: Mapping[str, object], settings: Mapping[str, object] | None) -> str:
    query = [(name, as_text(name, value)) for name, value in options.items() if value is not None]
    return urllib.parse.urlencode(query + [("set", f"{key}={as_text(key, value)}") for key, value in (settings or {}).items()])
