"""Folders of Parquet files with generated monthly series, for the benchmarks of scale. It needs numpy and pyarrow."""
import pathlib

import numpy
import pyarrow
import pyarrow.parquet


def write_file(file: pathlib.Path, first: int, count: int, length: int) -> None:
    """Noisy seasonal series as in common.monthly, with the ids from s<first> on."""
    rng = numpy.random.default_rng(first)
    level = 1000 * numpy.cumprod(1 + rng.normal(0.002, 0.015, (count, length)), axis=1)
    season = rng.uniform(0, 0.3, (count, 1)) * numpy.sin(rng.uniform(0, 6, (count, 1)) + numpy.arange(length) * numpy.pi / 6)
    values = level * (1 + season + rng.uniform(0.02, 0.15, (count, 1)) * rng.normal(size=(count, length)))
    months = (numpy.datetime64("2010-01") + numpy.arange(length)).astype("datetime64[D]")
    ids = pyarrow.array([f"s{first + series}" for series in range(count)]).take(numpy.repeat(numpy.arange(count), length))
    pyarrow.parquet.write_table(pyarrow.table({"unique_id": ids, "ds": numpy.tile(months, count), "y": values.round(2).ravel()}), file)


def write_folder(folder: pathlib.Path, series: int, length: int, series_a_file: int = 10_000) -> pathlib.Path:
    folder.mkdir(parents=True)
    for first in range(0, series, series_a_file):
        write_file(folder / f"part-{first // series_a_file}.parquet", first, min(series_a_file, series - first), length)
    return folder


def rows_in(folder: pathlib.Path) -> int:
    return sum(pyarrow.parquet.read_metadata(file).num_rows for file in folder.glob("*.parquet"))
