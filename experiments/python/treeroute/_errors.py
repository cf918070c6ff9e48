"""The exceptions, which are those of the C++ library."""


class Error(Exception):
    """The base of treeroute's own exceptions."""

    __module__ = "treeroute"


class InputError(Error, ValueError):
    """The input or an option is wrong."""

    __module__ = "treeroute"


class InfeasibleError(Error):
    """No solution exists: a terminal is unreachable, or demand exceeds kappa or the supplies."""

    __module__ = "treeroute"


class RunError(Error, RuntimeError):
    """An oracle's answer is faulty, or the LP solver or a write failed."""

    __module__ = "treeroute"


class NoDesignError(RunError):
    """No design was found that keeps all limits, though one may exist."""

    __module__ = "treeroute"
