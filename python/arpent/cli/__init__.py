"""The `arpent` command. Each subcommand imports its work only when it runs, to start quickly."""

import io
import re
import sys
from pathlib import Path
from typing import NoReturn

import click

from arpent import __version__
from arpent.cli.build import build
from arpent.cli.export import export
from arpent.cli.fetch import fetch
from arpent.cli.language import chosen_language, language_option, translate_help
from arpent.cli.publish import publish
from arpent.cli.report import report
from arpent.cli.value import value
from arpent.language import retell, say, speak
from arpent.runtime.errors import ArpentError, first_line, without_password


@click.group(
    commands=[fetch, build, value, report, export, publish],
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
@click.version_option(__version__)
def arpent() -> None:
    """French home valuations and a hedonic price index, from open DVF sales or your own."""


for _command in (arpent, *arpent.commands.values()):
    _command.params.append(language_option())


def main() -> None:
    speak(chosen_language(sys.argv[1:]))
    translate_help(arpent)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")
    try:
        "".join([*sys.argv, str(Path.cwd())]).encode()  # Fails here, rather than deep inside.
        arpent(standalone_mode=False)
    except click.exceptions.NoArgsIsHelpError as error:
        click.echo(error.format_message())
    except click.UsageError as error:
        command = error.ctx.command_path if error.ctx else "arpent"
        cause = without_password(error.format_message()).rstrip(".")
        cause = retell(re.sub(r"\.? \(?Did you mean(.*)\?\)?", r" (did you mean\1?)", cause))
        cause = cause[0].lower() + cause[1:]
        _fail(say("{cause}: see `{command} --help`", cause=cause, command=command), 2)
    except click.Abort:
        _fail("the command was interrupted: run it again to finish", 130)
    except ArpentError as error:
        _fail(str(error))
    except UnicodeEncodeError:
        _fail("an option or a folder's name is not valid UTF-8: use a UTF-8 terminal and locale")
    except OSError as error:
        file = error.filename2 or error.filename or "a file"
        _fail(
            f"{file} cannot be used ({first_line(error)}): "
            "check its path, its rights and the room on its disk"
        )
    except Exception as error:
        cause = without_password(first_line(error))
        _fail(f"{cause} ({type(error).__name__}): this is a fault of Arpent, to report")


def _fail(message: str, status: int = 1) -> NoReturn:
    click.echo(say("Error: {message}.", message=retell(" ".join(message.splitlines()))), err=True)
    sys.exit(status)
