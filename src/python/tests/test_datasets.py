import pandas as pd
import polars as pl
import pytest

from swarmcast import RefusedError, SwarmcastError, SwarmcastWarning


def test_a_dataset_follows_its_frames(engine, sales_at):
    sales = sales_at(pd.date_range("2024-01-01", periods=100), ids=(7, 8))
    history, later = sales[sales.ds < "2024-04-01"], sales[sales.ds >= "2024-04-01"].copy()
    later.loc[later.index[2], "y"] = 500
    shops = engine.dataset("shops", horizon=7, method="theta", level=[80], refit="never", alert_level=99.99)

    assert shops.observe(history) == 1
    first = shops.forecast()
    pd.testing.assert_frame_equal(first, engine.forecast(history, 7, method="theta", level=[80]))
    assert shops.observe(later) == shops.observe(later) == 2

    assert shops.forecast([8]).ds.min() == pd.Timestamp("2024-04-10")
    pd.testing.assert_frame_equal(shops.forecast(version=1), first)
    assert shops.alerts()[["unique_id", "y"]].values.tolist() == [[7, 500]]
    assert shops.accuracy().lead.tolist() == list(range(1, 8))
    assert shops.accuracy("exceptions").unique_id.tolist()[0] == 7
    assert len(engine.dataset("shops").observations()) == 200
    assert engine.anomalies(shops.model(), pd.concat([history, later]), level=99.99).y.tolist() == [500]
    assert shops.refit()["lastRefit"]["version"] == 2
    shops.delete()
    with pytest.raises(SwarmcastError, match="no dataset"):
        engine.dataset("shops")


def test_a_plan_that_runs_out_warns_and_what_if_takes_another(engine, sales):
    frame = pl.from_pandas(sales.assign(promo=(sales.index % 9 == 0).astype(int)))
    frame = frame.with_columns(pl.col("y") * (1 + pl.col("promo")))
    fair = pd.DataFrame({"name": ["fair"], "date": pd.to_datetime(["2024-02-03"])})
    shops = engine.dataset("planned", horizon=2, method="structural", known=["promo"], events=fair)
    shops.observe(frame)

    with pytest.warns(SwarmcastWarning, match="promo"):
        assert isinstance(shops.forecast(), pl.DataFrame)
    plain, promoted = (shops.what_if(pl.DataFrame({"ds": ["2024-03-11", "2024-03-12"], "promo": promo}), "a") for promo in ([0, 0], [1, 0]))
    assert promoted["forecast"][0] / plain["forecast"][0] == pytest.approx(2, rel=0.1)
    with pytest.raises(RefusedError, match="no column"):
        shops.observe(frame.rename({"promo": "prmo"}))
