import datetime

import pandas as pd
import pytest

from swarmcast import RefusedError, SwarmcastError

LIFECYCLE = pd.DataFrame({"unique_id": ["c", "b"], "like": ["a", None], "share": [0.5, None], "end": [None, datetime.date(2024, 3, 17)]})
OVERRIDES = pd.DataFrame({"unique_id": ["a"], "from": [pd.Timestamp("2024-03-11")], "to": [pd.Timestamp("2024-03-17")], "set": [700], "reason": ["a fair"]})


def test_a_forecast_takes_a_lifecycle_and_overrides_as_frames(engine, sales):
    options = {"method": "theta", "level": [80], "lifecycle": LIFECYCLE, "overrides": OVERRIDES}

    weeks = engine.forecast(sales, 14, periods="weekly", **options).set_index("unique_id")

    assert weeks.forecast["a"].iloc[0] == pytest.approx(700)
    assert weeks.forecast["b"].iloc[1] == 0
    assert weeks.forecast["c"].tolist() == pytest.approx((weeks.statistical["a"] / 2).tolist())
    assert engine.paths(sales, 14, path_count=5, **options).groupby("unique_id").path.nunique().to_dict() == {"a": 5, "b": 5, "c": 5}
    assert engine.workbook(sales, 14, **options).startswith(b"PK")
    with pytest.raises(RefusedError, match="outside the horizon"):
        engine.forecast(sales, 3, **options)


def test_a_dataset_holds_overrides(engine, sales):
    engine.submit(sales, horizon=14, method="theta").keep("kept")
    shops = engine.dataset("kept", horizon=14, method="theta", level=[80], lifecycle=LIFECYCLE)
    assert set(shops.forecast().unique_id) == {"a", "b", "c"}

    first = shops.override(OVERRIDES)
    with pytest.raises(SwarmcastError, match="the same cell"):
        shops.override(OVERRIDES.assign(set=800))
    [second] = shops.override(OVERRIDES.assign(set=800), replaces=first)

    assert shops.forecast(["a"], periods="weekly").forecast[0] == pytest.approx(800)
    assert shops.overrides()[["id", "reason"]].values.tolist() == [[second, "a fair"]]
    assert len(shops.paths(["c"], count=3)) == 3 * 14
    assert shops.workbook(periods="weekly").startswith(b"PK")
    shops.withdraw(second)
    assert shops.overrides().empty
    shops.delete()
