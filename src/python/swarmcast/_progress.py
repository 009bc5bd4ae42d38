"""Shows how far a job has come."""

from __future__ import annotations

import sys
from collections.abc import Callable

Progress = bool | Callable[[float, str], None] | None
WIDTH = 24


class ProgressLine:
    """One line on standard error. Unless told, it shows only in a terminal or a notebook."""

    def __init__(self, wanted: Progress) -> None:
        self._wanted = (sys.stderr.isatty() or "ipykernel" in sys.modules) if wanted is None else wanted
        self._shown = ""

    def show(self, fraction: float, stage: str) -> None:
        if callable(self._wanted):
            self._wanted(fraction, stage)
        elif self._wanted:
            self._write(f"[{'#' * int(WIDTH * fraction):{WIDTH}}] {fraction:4.0%} {stage}")

    def clear(self) -> None:
        self._write("")

    def _write(self, line: str) -> None:
        if line != self._shown:
            print(f"\r{line:{len(self._shown)}}", end="" if line else "\r", file=sys.stderr, flush=True)
            self._shown = line
