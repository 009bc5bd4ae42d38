"""Forecasts pandas and Polars frames with Swarmcast.

    with Swarmcast() as engine:
        ahead = engine.forecast(sales, horizon=28, level=[80])

Without an address it starts a private service, which needs Java 17 or later.
"""

from swarmcast._client import Swarmcast
from swarmcast._dataset import Dataset
from swarmcast._errors import RefusedError, SwarmcastError, SwarmcastWarning
from swarmcast._job import Job, Model, Tuning

__all__ = ["Dataset", "Job", "Model", "RefusedError", "Swarmcast", "SwarmcastError", "SwarmcastWarning", "Tuning"]
