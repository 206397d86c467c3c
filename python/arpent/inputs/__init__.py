"""Find the user's files, recognise their layout and read them as text. SQL does the typing."""


class InputError(Exception):
    """A file or path that cannot be used. The message gives the cause, for the user."""


class UnknownLayoutError(InputError):
    """A file that has none of the expected layouts."""
