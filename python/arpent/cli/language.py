"""`--lang`, and the help in that language."""

import os
import re
from collections.abc import Iterable, Sequence

import click

from arpent.language import LANGUAGES, from_locale, retell, say, spoken

_VARIABLE = "ARPENT_LANG"


def language_option() -> click.Option:
    """click only lists it and checks it: see `chosen_language`."""
    return click.Option(
        ["--lang"],
        type=click.Choice(list(LANGUAGES), case_sensitive=False),
        envvar=_VARIABLE,
        show_envvar=True,
        expose_value=False,
        help="The language of messages and of the report. By default, that of the locale.",
    )


def chosen_language(arguments: Sequence[str]) -> str:
    """It is needed before click parses, for the help and for a mistake in any other option."""
    asked = [os.environ.get(_VARIABLE, "")]
    for before, argument in zip(["", *arguments], arguments, strict=False):
        if before == "--lang" or argument.startswith("--lang="):
            asked.append(argument.removeprefix("--lang="))
    known = [code for code in map(str.lower, asked) if code in LANGUAGES]
    return known[-1] if known else from_locale(os.environ)


def paragraphs(command: click.Command) -> list[str]:
    return [" ".join(text.split()) for text in (command.help or "").split("\n\n")]


def translate_help(group: click.Group) -> None:
    if spoken().code == "en":
        return
    for command in (group, *group.commands.values()):
        command.help = "\n\n".join(map(say, paragraphs(command)))
        command.context_class = _Context


class _Formatter(click.HelpFormatter):
    """Translates the options, and what click adds of its own."""

    def write_usage(self, prog: str, args: str = "", prefix: str | None = None) -> None:
        super().write_usage(prog, retell(args), prefix or say("Usage:") + " ")

    def write_heading(self, heading: str) -> None:
        self.write(say("{name}: {text}", name=retell(heading), text="").rstrip(" ") + "\n")

    def write_dl(
        self, rows: Iterable[tuple[str, str]], col_max: int = 30, col_spacing: int = 2
    ) -> None:
        super().write_dl([_translated(*row) for row in rows], col_max, col_spacing)


class _Context(click.Context):
    formatter_class = _Formatter


def _translated(names: str, help_text: str) -> tuple[str, str]:
    meaning, _, extras = help_text.removesuffix("]").partition("  [")
    notes = ", ".join(map(retell, extras.split("; ")))
    return (
        re.sub(r"\b[A-Z]+\b", lambda metavar: retell(metavar[0]), names),
        retell(meaning) + (f"  [{notes}]" if extras else ""),
    )
