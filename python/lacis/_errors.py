"""What the library's errors and warnings become."""


class Error(Exception):
    """Any failure of lacis. The message gives the file, the place and the cause."""


class InputError(Error, ValueError):
    """A file or an argument is malformed."""


class FileError(Error, OSError):
    """The system refused, as for a missing file."""


class LimitError(Error):
    """A stated limit was reached. LACIS_RAISE_LIMITS in the environment multiplies the limits."""


class UnsupportedError(Error):
    """Unitex does this, and lacis does not."""


class LacisWarning(UserWarning):
    """Something is suspect but stops nothing, such as a code that no dictionary has."""
