import re


class ArpentError(Exception):
    """What stops a command. The message is one sentence, with the cause and the cure."""


def first_line(error: BaseException) -> str:
    """The cause that another library gives, to be set within a sentence."""
    text = error.strerror if isinstance(error, OSError) and error.strerror else str(error)
    return text.strip().partition("\n")[0].rstrip(".") or type(error).__name__


def without_password(text: str, password: str | None = None) -> str:
    """For text that is not ours, and may quote an address or its `password`."""
    if password:
        text = re.sub(rf"(?<!\w){re.escape(password)}(?!\w)", "***", text)
    return re.sub(r"(?<=:).*(?=@)|(?<=password=)\S+", "***", text)
