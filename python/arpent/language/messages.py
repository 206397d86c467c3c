"""Look a message up in the catalogue, and fill it."""

import re
from collections.abc import Mapping
from contextlib import suppress
from functools import cache
from pathlib import Path
from string import Formatter

from arpent.language.choice import spoken
from arpent.language.figures import STYLES


class _Writer(Formatter):
    def format_field(self, value: object, format_spec: str) -> str:
        if format_spec == "retold":
            return retell(str(value))
        return STYLES[format_spec](value) if format_spec else str(value)


def say(message: str, /, **figures: object) -> str:
    """`{price:euros}` writes the figure `price` in the style `euros`."""
    return _Writer().vformat(catalogue().get(message, message), (), figures)


def plural(count: float, one: str, many: str, /, **figures: object) -> str:
    """The count is also the figure `count`."""
    is_one = count < 2 if spoken().is_singular_under_two else count == 1
    return say(one if is_one else many, count=count, **figures)


def retell(sentence: str) -> str:
    """By the message with the most words that it fits. One that fits none stays as it is."""
    if not catalogue():
        return sentence
    # The name of an option or of a file may come first.
    name, colon, rest = sentence.partition(": ")
    if not re.match(r"--[\w-]+: ", sentence) and (retold := _by_catalogue(sentence)):
        return retold
    if colon and (retold := retell(rest)) != rest:
        return say("{name}: {text}", name=name, text=retold)
    return sentence


def _by_catalogue(sentence: str) -> str | None:
    for pieces, translation in _messages_with_gaps(spoken().code):
        if not all(piece in sentence for piece in pieces):
            continue
        if found := re.fullmatch("(.*?)".join(map(re.escape, pieces)), sentence, re.S):
            # Words, where the translation wants a number, show that this is another message.
            with suppress(ValueError):
                return _Writer().vformat(translation, found.groups(), {})
    return None


def catalogue() -> Mapping[str, str]:
    return _read(spoken().code)


@cache
def _read(code: str) -> Mapping[str, str]:
    if code == "en":
        return {}
    import tomllib

    entries = tomllib.loads(Path(__file__).with_name(f"{code}.toml").read_text("utf-8"))
    return {english: _typeset(translation) for english, translation in entries.items()}


def _typeset(text: str) -> str:
    """The catalogue is typed with plain spaces and apostrophes."""
    text = re.sub(r" (?=[:;!?%€»]|(?:m²|km|m)(?![\w']))|(?<=«) ", "\u00a0", text)
    return re.sub(r"(?<=\w)'(?=[\w{])", "\u2019", text)


@cache
def _messages_with_gaps(code: str) -> list[tuple[list[str], str]]:
    """Each message's words around its `{}`, with its translation."""
    messages = [
        (english.split("{}"), translation)
        for english, translation in _read(code).items()
        if not re.search(r"\{\w", english)
    ]
    return sorted(messages, key=lambda message: -len("".join(message[0])))
