"""Frames to Parquet and back. The service knows ids as text and times by their calendar, so their types are restored here."""

from __future__ import annotations

import importlib.util
import io
from collections.abc import Mapping
from typing import Any, Protocol

import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq

from swarmcast._errors import RefusedError

ID = "unique_id"
TIMES = ("ds", "cutoff")
# Where no job's reading says which columns were the id and the time.
USUAL_COLUMNS = {"id column": '"unique_id"', "time column": '"ds"'}


class Library(Protocol):
    """What differs between pandas and Polars. Neither is imported unless it is used."""

    def to_arrow(self, frame: Any) -> pa.Table: ...

    def from_arrow(self, table: pa.Table) -> Any: ...

    def columns(self, frame: Any) -> Mapping[str, Any]:
        """By the labels that the service gives them: a name in quotes, or else a position."""

    def distinct(self, column: Any) -> tuple[Any, pa.Array]:
        """Its different values, as a column and in Arrow."""

    def picked(self, column: Any, positions: pa.ChunkedArray) -> Any: ...

    def like(self, values: pa.ChunkedArray, example: Any) -> Any:
        """Values that have the example's type in Arrow, with its type in this library."""

    def with_column(self, frame: Any, name: str, column: Any) -> Any: ...


class Pandas:
    def to_arrow(self, frame: Any) -> pa.Table:
        return pa.Table.from_pandas(frame)

    def from_arrow(self, table: pa.Table) -> Any:
        return table.to_pandas(date_as_object=False)

    def columns(self, frame: Any) -> Mapping[str, Any]:
        levels = {
            str(at + 1) if name is None else f'"{name}"': frame.index.get_level_values(at).to_series()
            for at, name in enumerate(frame.index.names)
        }
        return levels | {f'"{name}"': frame[name] for name in frame.columns}

    def distinct(self, column: Any) -> tuple[Any, pa.Array]:
        values = column.drop_duplicates()
        return values, pa.array(values.dt.start_time if str(values.dtype).startswith("period") else values)

    def picked(self, column: Any, positions: pa.ChunkedArray) -> Any:
        return column.iloc[positions.to_numpy()].reset_index(drop=True)

    def like(self, values: pa.ChunkedArray, example: Any) -> Any:
        column = values.to_pandas()
        if str(example.dtype).startswith("period"):
            return column.dt.to_period(example.dtype.freq)
        return column.astype("category" if example.dtype == "category" else example.dtype)

    def with_column(self, frame: Any, name: str, column: Any) -> Any:
        return frame.assign(**{name: column})


class Polars:
    def to_arrow(self, frame: Any) -> pa.Table:
        return frame.to_arrow()

    def from_arrow(self, table: pa.Table) -> Any:
        import polars

        return polars.from_arrow(table)

    def columns(self, frame: Any) -> Mapping[str, Any]:
        return {f'"{name}"': frame[name] for name in frame.columns}

    def distinct(self, column: Any) -> tuple[Any, pa.Array]:
        values = column.unique(maintain_order=True)
        return values, values.to_arrow()

    def picked(self, column: Any, positions: pa.ChunkedArray) -> Any:
        return column.gather(self.from_arrow(positions))

    def like(self, values: pa.ChunkedArray, example: Any) -> Any:
        import polars

        # An Enum has no room for values that it has not seen.
        return self.from_arrow(values).cast(polars.Categorical if example.dtype == polars.Enum else example.dtype)

    def with_column(self, frame: Any, name: str, column: Any) -> Any:
        return frame.with_columns(column.alias(name))


def library_of(frame: object) -> Library:
    """Without a frame, whichever is installed."""
    if frame is None:
        return Pandas() if importlib.util.find_spec("pandas") else Polars()
    for kind in type(frame).__mro__:
        home = kind.__module__.partition(".")[0]
        if kind.__name__ == "DataFrame" and home in ("pandas", "polars"):
            return Pandas() if home == "pandas" else Polars()
    raise RefusedError(f"a {type(frame).__name__} cannot be read. Give a DataFrame of pandas or Polars.")


def to_parquet(frame: object) -> bytes:
    library = library_of(frame)
    file = io.BytesIO()
    try:
        pq.write_table(library.to_arrow(frame), file)
    except (pa.ArrowException, ValueError) as error:
        raise RefusedError(f"the frame cannot be sent ({error}). Give each column one name and one type.") from error
    return file.getvalue()


def event_records(frame: object) -> list[dict[str, str]]:
    """A frame of name, date and perhaps end and an id, as a dataset's JSON has events."""
    return [
        {"id" if name == ID else name: str(cell)[:10] if name in ("date", "end") else str(cell) for name, cell in row.items() if cell is not None and not name.startswith("__index")}
        for row in library_of(frame).to_arrow(frame).to_pylist()
    ]


def lifecycle_records(frame: object) -> list[dict[str, object]]:
    """A lifecycle as a dataset's JSON has it."""
    return [
        {name: cell if isinstance(cell, int | float) else str(cell) for name, cell in row.items() if cell is not None and not name.startswith("__index")}
        for row in library_of(frame).to_arrow(frame).to_pylist()
    ]


def from_parquet(content: bytes, given: object, facts: Mapping[str, str]) -> Any:
    """A table of the service as a frame like the one that was given. `facts` say which of its columns were the id and the time."""
    library = library_of(given)
    table = pq.ParquetFile(pa.BufferReader(content)).read()
    frame = library.from_arrow(table)
    columns = {} if given is None else library.columns(given)
    ids, times = columns.get(facts.get("id column", "")), columns.get(facts.get("time column", ""))
    if ids is not None and ID in table.column_names:
        frame = library.with_column(frame, ID, restored_ids(table[ID], ids, library))
    if times is not None:
        examples = library.distinct(times)[1]
        for name in set(TIMES) & set(table.column_names):
            restored = restored_times(table[name], examples)
            frame = frame if restored is None else library.with_column(frame, name, library.like(restored, times))
    return frame


def restored_ids(texts: pa.ChunkedArray, given: Any, library: Library) -> Any:
    originals, in_arrow = library.distinct(given)
    try:
        if pa.types.is_floating(in_arrow.type):
            positions = pc.index_in(texts.cast(in_arrow.type), in_arrow)
        else:
            positions = pc.index_in(texts, pc.utf8_trim_whitespace(in_arrow.cast(pa.string())))
    except pa.ArrowException:
        positions = None  # Arrow cannot convert between this type and text.
    if positions is not None and positions.null_count == 0:
        return library.picked(originals, positions)
    # A hierarchy's sums, for one, have ids of their own.
    if pa.types.is_dictionary(in_arrow.type):
        return library.like(texts, given)
    return library.from_arrow(pa.table({ID: texts}))[ID]


def restored_times(times: pa.ChunkedArray, examples: pa.Array) -> pa.ChunkedArray | None:
    """None where the given type cannot hold them, as when the number 202401 stood for a month."""
    wanted = examples.type.value_type if pa.types.is_dictionary(examples.type) else examples.type
    is_dated = pa.types.is_temporal(times.type)
    if pa.types.is_timestamp(wanted) and is_dated:
        if wanted.tz and not getattr(times.type, "tz", None):
            times = pc.assume_timezone(times.cast(pa.timestamp(wanted.unit)), wanted.tz, ambiguous="earliest", nonexistent="latest")
        return times.cast(wanted)
    if pa.types.is_string(wanted) or pa.types.is_large_string(wanted):
        return (times.cast(pa.timestamp("s", times.type.tz)) if pa.types.is_timestamp(times.type) else times).cast(wanted)
    if pa.types.is_integer(wanted) and is_dated:
        return pc.year(times).cast(wanted) if pc.max(examples.cast(pa.int64())).as_py() <= 9999 else None
    if pa.types.is_date(times.type) == pa.types.is_date(wanted) and is_dated == pa.types.is_temporal(wanted):
        try:
            return times.cast(wanted)
        except pa.ArrowException:
            return None
    return None
