import pandas as pd
import pytest

from swarmcast import RefusedError, SwarmcastError

# One lag cannot follow a weekly wave that is left in.
POOR = {"lags.count": 1, "prepare.seasonal": "none"}


def test_tuned_settings_go_straight_into_a_forecast(engine, sales):
    tuned = engine.tune(sales, 7, method="mimo:ar", settings=POOR, space={"lags.count": (1, 14), "prepare.logs": ["auto", "never"]}, budget=16)

    assert tuned.improved and "confirmed" in tuned.verdict
    assert tuned.settings["prepare.seasonal"] == "none" and int(tuned.settings["lags.count"]) > 1
    assert len(tuned.trials) == 16 and {"generation", "loss", "lags.count", "prepare.logs"} <= set(tuned.trials.columns)
    scores = [engine.evaluate(sales, 7, methods=["mimo:ar"], settings=settings, result="summary").mase[0] for settings in (POOR, tuned.settings)]
    assert scores[1] < scores[0] / 2


def test_a_dataset_adopts_a_tuning_when_told(engine, sales):
    shops = engine.dataset("tuned", horizon=7, method="mimo:ar", settings=POOR)
    shops.observe(sales)
    before = shops.forecast()
    tuned = shops.tune(space={"lags.count": [1, 7]}, budget=8)

    pd.testing.assert_frame_equal(shops.forecast(), before)
    assert shops.adopt(tuned)["settings"]["lags.count"] == "7"
    pd.testing.assert_frame_equal(shops.forecast(), engine.forecast(sales, 7, method="mimo:ar", settings={**POOR, **tuned.settings}))
    shops.delete()


def test_variants_and_refusals(engine, sales):
    summary = engine.evaluate(sales, 7, methods=["mimo:ar", "short=mimo:ar[lags.count=2]"], first_cutoff=pd.Timestamp("2024-02-10"), refit_every=2, measure="wape", result="summary")
    assert summary.method.tolist() == ["mimo:ar", "short"]
    with pytest.raises(RefusedError, match="empty"):
        engine.tune(sales, 7, space={"lags.count": (9, 2)})
    with pytest.raises(SwarmcastError, match="there is no problem"):
        engine.optimise("depots")
