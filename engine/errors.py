"""The failures that a caller is expected to handle. Their text is written for users."""


class MainsizerError(Exception):
    """Base of every expected failure."""


class InputError(MainsizerError):
    """The data cannot be used as given."""


class MissingDependencyError(MainsizerError):
    """A package that this job needs is absent."""


class CancelledError(MainsizerError):
    """The caller asked to stop."""
