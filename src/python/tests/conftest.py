import numpy as np
import pandas as pd
import pytest

from swarmcast import Swarmcast


@pytest.fixture(scope="session")
def engine():
    with Swarmcast(settings={"engine.threads": 2}) as private:
        yield private


def make_sales(times, ids=("a", "b")):
    rng = np.random.default_rng(1)
    wave = 50 + 10 * np.sin(np.arange(len(times)) * 2 * np.pi / 7)
    return pd.concat(
        [pd.DataFrame({"unique_id": id, "ds": times, "y": (wave + rng.normal(size=len(times))).round(2)}) for id in ids], ignore_index=True
    )


@pytest.fixture
def sales_at():
    return make_sales


@pytest.fixture
def sales():
    return make_sales(pd.date_range("2024-01-01", periods=70))
