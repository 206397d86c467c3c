"""Where the dbt project is, and how to run it from another folder."""

import json
import re
from collections.abc import Mapping
from pathlib import Path

_PACKAGE = Path(__file__).parents[1]
# A wheel carries the project inside the package. An editable install leaves it in the checkout.
PROJECT = _PACKAGE / "dbt_project" if (_PACKAGE / "dbt_project").is_dir() else _PACKAGE.parents[1]


def project_version() -> str:
    """The one version of the dbt package and of this library."""
    text = (PROJECT / "dbt_project.yml").read_text("utf-8")
    return str(re.findall(r"^version: (.+)$", text, re.MULTILINE)[0]).strip("'\" ")


def mart_names() -> list[str]:
    return sorted(path.stem for path in PROJECT.glob("models/marts/*/*.sql"))


def make_work_folder(parent: Path) -> Path:
    """Where Arpent keeps its own files. They hold real sales, so git is told to ignore them."""
    folder = parent / ".arpent"
    folder.mkdir(exist_ok=True)
    (folder / ".gitignore").write_text("*\n")
    return folder


def folder_options(work_folder: Path, project: Path = PROJECT) -> list[str]:
    """dbt's options to leave the project's own folder untouched."""
    folders = {
        "--project-dir": project,
        "--profiles-dir": project,
        "--target-path": work_folder.absolute() / "target",
        "--log-path": work_folder.absolute() / "logs",
    }
    return [f"{option}={folder}" for option, folder in folders.items()]


def as_environment(settings: Mapping[str, object]) -> dict[str, str]:
    """Unlike vars, these are never read as Jinja, and do not make dbt parse everything again."""
    return {
        f"ARPENT_{name.upper()}": (
            json.dumps(value, default=str, ensure_ascii=False)
            if isinstance(value, list)
            else str(value)
        )
        for name, value in settings.items()
    }
