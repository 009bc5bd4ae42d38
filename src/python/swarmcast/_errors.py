"""What goes wrong, in the service's own words."""


class SwarmcastError(Exception):
    """A job failed, or the service could not be reached or started."""


class RefusedError(SwarmcastError, ValueError):
    """The data or an option cannot be used. The message names the place, the value and the fix."""


class SwarmcastWarning(UserWarning):
    """A job has a result, but some series have none, or its time limit cut it short."""
