"""Frames come back as they went in."""

import datetime
import io
import subprocess

import pandas as pd
import polars as pl
import pytest
from utilsforecast.evaluation import evaluate
from utilsforecast.losses import coverage, mae

from swarmcast import Model, RefusedError, SwarmcastWarning
from swarmcast._private import launcher

# Each runs on through the horizon. The zoned ones cross a change of the clocks there.
TIMES = {
    "days": pd.date_range("2024-01-01", periods=43, unit="ns"),
    "seconds": pd.date_range("2024-01-01", periods=43, freq="h", unit="s"),
    "zoned hours": pd.date_range(end="2024-03-31 04:00", periods=43, freq="h", tz="Europe/Berlin", unit="ms"),
    "zoned days": pd.date_range(end="2024-04-01", periods=43, tz="Europe/Berlin"),
    "utc days": pd.date_range("2024-01-01", periods=43, tz="UTC"),
    "month ends": pd.date_range("2020-01-31", periods=43, freq="ME"),
    "dates": pd.Index(pd.date_range("2024-01-01", periods=43).date),
    "periods": pd.period_range("2020-01", periods=43, freq="M"),
    "steps": pd.Index(range(1, 44), dtype="int32"),
    "years": pd.Index(range(1980, 2023)),
    "text": pd.date_range("2024-01-01", periods=43).strftime("%Y-%m-%d"),
}


@pytest.mark.parametrize("kind", TIMES)
def test_pandas_times_keep_their_type_and_zone(engine, sales_at, kind):
    ahead = engine.forecast(sales_at(TIMES[kind][:40], ["a"]), 3, method="naive")
    pd.testing.assert_series_equal(ahead["ds"], pd.Series(TIMES[kind][40:], name="ds"))


@pytest.mark.parametrize("kind", [kind for kind in TIMES if kind != "periods"])
def test_polars_times_keep_their_type_and_zone(engine, sales_at, kind):
    whole = pl.from_pandas(sales_at(TIMES[kind], ["a"]))
    ahead = engine.forecast(whole.head(40), 3, method="naive")
    assert ahead["ds"].equals(whole["ds"].tail(3), check_dtypes=True)


@pytest.mark.parametrize(
    "ids, dtype",
    [
        ([7, 300], "int16"),
        ([1e15, 3.0], "float64"),
        (["007", "=1+1"], "string"),
        (["b", "a"], pd.CategoricalDtype(["z", "b", "a"], True)),
        ([3, 1], "category"),
    ],
)
def test_pandas_ids_keep_their_type_under_any_name(engine, sales_at, ids, dtype):
    frame = sales_at(TIMES["days"], ids).astype({"unique_id": dtype}).rename(columns={"unique_id": "store", "ds": "day"})
    ahead = engine.forecast(frame, 1, method="naive")
    assert ahead["unique_id"].tolist() == ids
    assert (ahead["unique_id"].dtype, ahead["ds"].dtype) == (frame["store"].dtype, frame["day"].dtype)


@pytest.mark.parametrize("ids, dtype", [([7, 300], pl.UInt16), (["b", "a"], pl.Categorical), (["b", "a"], pl.Enum(["z", "a", "b"]))])
def test_polars_ids_keep_their_type(engine, sales_at, ids, dtype):
    frame = pl.from_pandas(sales_at(TIMES["days"], ids)).cast({"unique_id": dtype})
    ahead = engine.forecast(frame, 1, method="naive")
    assert (ahead["unique_id"].to_list(), ahead["unique_id"].dtype) == (ids, frame["unique_id"].dtype)


def test_a_wide_frame_has_its_times_in_the_index(engine):
    wide = pd.DataFrame({"north": range(40), "south": range(40, 80)}, TIMES["zoned hours"][:40])
    ahead = engine.forecast(wide, 3, method="naive")
    assert ahead["unique_id"].tolist() == 3 * ["north"] + 3 * ["south"]
    assert ahead["ds"].dtype == wide.index.dtype


def test_the_sums_of_a_hierarchy_become_further_categories(engine, sales):
    ahead = engine.forecast(sales.astype({"unique_id": "category"}).rename(columns={"unique_id": "store"}), 1, hierarchy="store")
    assert set(ahead["unique_id"].cat.categories) == {"*", "a", "b"}


def test_a_frame_gives_the_numbers_of_its_csv_file(engine, sales, tmp_path):
    sales.to_csv(tmp_path / "sales.csv", index=False)
    printed = subprocess.check_output([*launcher(), "forecast", tmp_path / "sales.csv", "--horizon", "7", "--level", "80", "--quiet"])
    expected = pd.read_csv(io.BytesIO(printed), float_precision="round_trip", parse_dates=["ds"])
    for frame in (sales, pl.from_pandas(sales)):
        assert engine.submit(frame, horizon=7, level=[80]).file("forecast.csv") == printed
    pd.testing.assert_frame_equal(engine.forecast(sales, 7, level=[80]), expected, check_exact=True, check_dtype=False)


@pytest.mark.parametrize("library", ["pandas", "polars"])
def test_the_columns_drop_into_utilsforecast(engine, sales, library):
    convert = pl.from_pandas if library == "polars" else pd.DataFrame.copy
    train, test = convert(sales[sales["ds"] < "2024-03-04"]), convert(sales[sales["ds"] >= "2024-03-04"])
    ahead = engine.forecast(train, 7, level=[80])
    joined = ahead.join(test, on=["unique_id", "ds"]) if library == "polars" else ahead.merge(test)
    assert len(joined) == 14
    scores = evaluate(joined, [mae, coverage], level=[80])
    assert list(scores["metric"]) == ["mae", "mae", "coverage_level80", "coverage_level80"]
    assert max(scores["forecast"]) < 3
    backtest = engine.evaluate(train, 7, methods=["naive", "seasonal-naive"], windows=2)
    assert backtest["cutoff"].dtype == train["ds"].dtype
    scores = evaluate(backtest, [mae], models=["naive", "seasonal-naive"])
    assert max(scores["seasonal-naive"]) < min(scores["naive"])


def test_a_backtest_has_further_tables(engine, sales):
    summary = engine.evaluate(sales, 7, methods=["naive", "theta"], result="summary")
    assert {"naive", "theta"} <= set(summary["method"])


def test_a_plan_moves_the_forecast_of_a_saved_model(engine, sales, tmp_path):
    sales["promo"] = (sales.index % 5 == 0).astype(int)
    sales["y"] += 30 * sales["promo"]
    plan = pd.DataFrame({"ds": pd.date_range("2024-03-11", periods=3), "promo": [0, 0, 0]})
    engine.fit(sales, 3, known=["promo"], future=plan, method="structural").save(tmp_path / "sales.model")
    model = Model.load(tmp_path / "sales.model")
    plain = engine.predict(model, sales, future=plan)
    pd.testing.assert_frame_equal(plain, engine.forecast(sales, 3, known=["promo"], future=plan, method="structural"))
    promoted = engine.predict(model, sales, future=plan.assign(promo=1), horizon=2)
    assert len(promoted) == 4
    assert promoted["forecast"][0] - plain["forecast"][0] > 15


def test_corrections_and_settings_are_passed_on(engine, sales):
    corrected = pd.concat([sales, sales.tail(1).assign(y=55.5)])
    with pytest.raises(RefusedError, match="the frame row 140 and row 141: .* --duplicates last"):
        engine.forecast(corrected, 1)
    ahead = engine.forecast(
        corrected, 1, method="naive", duplicates="last", time_limit=datetime.timedelta(minutes=1), settings={"input.sentinels": False}
    )
    assert ahead["forecast"][1] == 55.5


def test_one_bad_series_is_a_warning(engine, sales):
    sales.loc[sales["unique_id"] == "b", "y"] = None
    with pytest.warns(SwarmcastWarning, match="No result for b"):
        assert set(engine.forecast(sales, 2, method="naive")["unique_id"]) == {"a"}


@pytest.mark.parametrize(
    "change, options, words",
    [
        (lambda frame: frame, {"levle": 80}, 'there is no option "levle". Did you mean level'),
        (lambda frame: frame.head(0), {}, "empty"),
        (lambda frame: frame["y"], {}, "a Series cannot be read"),
        (lambda frame: frame.assign(y=[1, "x"] * 70), {}, "the frame cannot be sent"),
        (lambda frame: frame, {"source": "/etc"}, "both a source and data"),
    ],
)
def test_bad_input_is_refused_in_words(engine, sales, change, options, words):
    with pytest.raises(RefusedError, match=words):
        engine.forecast(change(sales), 2, **options)
