"""Find in the project's source the English messages that the catalogue must hold."""

import ast
import re
from pathlib import Path

import click
from jinja2 import Environment, nodes

from arpent.answer import warnings
from arpent.cli import arpent
from arpent.cli.language import paragraphs
from arpent.language import codes
from project import ROOT

PACKAGE = ROOT / "python" / "arpent"
ASSETS = PACKAGE / "report" / "assets"
# These reach a user, as does what is first put in a `cause`.
ERRORS = re.compile(
    "(Arpent|HalfBuilt|LesserPublication|Input|UnknownLayout|Cluster|_Passing|Usage)Error|_fail"
)
SQL_TEXT = r"'((?:[^']|'')*)'"


def python_nodes(folder=PACKAGE):
    for path in sorted(folder.rglob("*.py")):
        yield from ast.walk(ast.parse(path.read_text("utf-8")))


def templates(node):
    """An f-string has a gap for each of its values."""
    if isinstance(node, ast.Constant) and isinstance(node.value, str):
        yield node.value
    elif isinstance(node, ast.JoinedStr):
        yield "".join(
            part.value if isinstance(part, ast.Constant) else "{}" for part in node.values
        )
    elif isinstance(node, ast.IfExp):
        yield from (*templates(node.body), *templates(node.orelse))


def in_python():
    for node in python_nodes():
        if isinstance(node, ast.Call):
            called = ast.unparse(node.func)
            if called in ("say", "plural") or ERRORS.search(called):
                yield from (text for argument in node.args for text in templates(argument))
        elif isinstance(node, ast.Assign) and ast.unparse(node.targets[0]) == "cause":
            yield from templates(node.value)
    for words in (codes.REASONS, codes.FIELDS, codes.NAMES, codes.STEPS):
        yield from words.values()


def in_help():
    for command in (arpent, *arpent.commands.values()):
        yield from paragraphs(command)
        yield from (option.help for option in command.params if option.help)


def in_page():
    for path in ASSETS.glob("*.html"):
        for call in Environment().parse(path.read_text("utf-8")).find_all(nodes.Call):
            if getattr(call.node, "name", None) in ("say", "plural"):
                yield from (text.value for text in call.args if isinstance(text, nodes.Const))
    for path in ASSETS.glob("*.js"):
        yield from re.findall(r'\bsay\("([^"]+)"', path.read_text("utf-8"))


def whole_messages():
    found = {*in_python(), *in_help(), *in_page(), *warnings.templates().values()}
    return {message for message in found if re.search("[A-Za-z]|^{\\w", message)}


def sql(path):
    """With texts that were cut to fit a line joined again, and with plain gaps."""
    text = re.sub(r"(?m)^\s*--.*|\{#.*?#\}", "", path.read_text("utf-8"))
    return re.sub(r"\{:[^{}]*\}", "{}", re.sub(r"'\s*(\|\||~)\s*'", "", text))


def parts_of_notes():
    """The sentences, or parts of one, that the build writes in `build_notes`."""
    for path in ROOT.glob("models/**/*notes.sql"):
        for text in re.findall(SQL_TEXT, sql(path)):
            if len(text.split()) > 3:
                yield text.replace("''", "'")


def all_text():
    """Wherever a message that is retold may come from: the library, the dbt project and click."""
    code = (*python_nodes(), *python_nodes(Path(click.__file__).parent))
    texts = [text for node in code for text in templates(node)]
    files = (*ROOT.glob("models/**/*.sql"), *ROOT.glob("macros/**/*.sql"))
    return "\n".join([*texts, *(sql(path).replace("''", "'") for path in files)])
