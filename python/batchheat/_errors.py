"""The exceptions. The message of each names the place, the cause and the fix."""


class Error(Exception):
    """A job could not be done."""

    __module__ = "batchheat"


class InputError(Error, ValueError):
    """A scenario, a log or an argument is wrong."""

    __module__ = "batchheat"


class WriteError(Error, OSError):
    """A result could not be written."""

    __module__ = "batchheat"


class SolverError(Error, RuntimeError):
    """The numerical solution failed on input that looked right."""

    __module__ = "batchheat"
