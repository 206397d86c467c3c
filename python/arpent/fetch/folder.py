"""The folder of downloads. A file takes its final name only once it is whole."""

import json
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Self

import duckdb
from filelock import FileLock, Timeout

from arpent.fetch.download import Resource, describe, download, get_bytes
from arpent.fetch.release import covers
from arpent.inputs import InputError, containers, delimited
from arpent.inputs.files import literal
from arpent.inputs.layouts import INSEE_INDEX
from arpent.inputs.manifest import DAMAGE
from arpent.runtime.errors import ArpentError, first_line


class Downloads:
    def __init__(self, folder: Path) -> None:
        self.sales = folder / "dvf"
        self.urban_units = folder / "urban_units.zip"
        self.official_index = folder / "official_index.csv"
        self.addresses = folder / "addresses"
        self._work = folder / ".downloads"
        # Which version of its source each file came from.
        self._record = self._work / "versions.json"
        self._versions: dict[str, list[object]] = {}
        with suppress(FileNotFoundError, ValueError):
            self._versions = json.loads(self._record.read_text())

    @classmethod
    @contextmanager
    def open(cls, folder: Path) -> Iterator[Self]:
        (folder / "dvf").mkdir(parents=True, exist_ok=True)
        try:
            with FileLock(folder / ".downloads" / "lock", blocking=False):
                yield cls(folder)
        except Timeout:
            raise ArpentError(f"another fetch is writing in {folder}: wait for it to end") from None

    def fetch_urban_units(self, editions: Sequence[str]) -> None:
        """From the first of these addresses that gives them."""
        resource, others = Resource(editions[0]), editions[1:]
        try:
            if not self._holds(self.urban_units, resource):
                self._keep(download(resource, self._work), self.urban_units, resource)
        except ArpentError:
            if not others:
                raise
            self.fetch_urban_units(others)

    def fetch_addresses(self, url: str) -> Path:
        """The BAN is published again each day, at the same address."""
        resource = describe(url)
        path = self.addresses / resource.name
        if not self._holds(path, resource):
            self.addresses.mkdir(exist_ok=True)
            self._keep(download(resource, self._work), path, resource)
            for earlier in self._work.glob(f"{resource.name}.*.part"):
                earlier.unlink()
        return path

    def fetch_official_index(self, url: str) -> None:
        """Each time, as INSEE revises it. The service's SDMX and the site's zip give one table."""
        with TemporaryDirectory(dir=self._work) as name:
            answer, scratch = Path(name, "answer"), Path(name, "tables")
            scratch.mkdir()
            answer.write_bytes(get_bytes(url))
            with suppress(InputError, *DAMAGE):
                for table in containers.unpack(answer, url, scratch):
                    with suppress(InputError):
                        delimited.find_header(table.path, [INSEE_INDEX])
                        table.path.replace(self.official_index)
                        return
        raise ArpentError(
            f"{url} does not give INSEE's series: give their address with --official-index-url"
        )

    def fetch_sales(self, resource: Resource, departments: Sequence[str]) -> list[Path]:
        """The national file, or one cut from it for each département."""
        national = self.sales / resource.name
        is_held = self._holds(national, resource)
        if not departments:
            if not is_held:
                self._keep(download(resource, self._work), national, resource)
            return [national]
        stem = resource.name.removesuffix(".csv.gz")
        paths = {code: self.sales / f"{stem}-{code}.csv.gz" for code in departments}
        missing = {code: path for code, path in paths.items() if not self._holds(path, resource)}
        if missing:
            source = national if is_held else download(resource, self._work)
            self._cut(source, missing, resource)
            if not is_held:
                source.unlink()
        return list(paths.values())

    def _cut(self, national: Path, paths: dict[str, Path], resource: Resource) -> None:
        draft = self._work / "department.csv.gz"
        try:
            with duckdb.connect(config={"temp_directory": str(self._work / "spill")}) as session:
                session.execute("set enable_progress_bar = false")
                session.execute(
                    """
                    create table kept as
                    from read_csv(
                        $file, all_varchar = true, compression = 'gzip', hive_partitioning = false,
                        header = true, delim = ',', quote = '"', escape = '"'
                    )
                    where code_departement in $codes
                    """,
                    {"file": literal(national), "codes": list(paths)},
                )
                for code, path in paths.items():
                    rows = session.sql("from kept where code_departement = ?", params=[code])
                    rows.write_csv(str(draft), compression="gzip")
                    self._keep(draft, path, resource)
        except duckdb.Error as error:
            raise ArpentError(
                f"{resource.name} cannot be cut by département ({first_line(error)}): "
                "fetch it without --department"
            ) from None

    def _holds(self, path: Path, resource: Resource) -> bool:
        return path.exists() and self._versions.get(path.name) == [
            resource.version,
            path.stat().st_size,
        ]

    def _keep(self, draft: Path, path: Path, resource: Resource) -> None:
        draft.replace(path)
        self._versions[path.name] = [resource.version, path.stat().st_size]
        for name in [name for name in self._versions if covers(path.name, name)]:
            (self.sales / name).unlink(missing_ok=True)
            del self._versions[name]
        record = self._record.with_suffix(".draft")
        record.write_text(json.dumps(self._versions))
        record.replace(self._record)
