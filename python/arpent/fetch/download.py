"""Download one file: resumed, retried and checked."""

import gzip
import hashlib
import time
import zipfile
import zlib
from collections.abc import Callable
from dataclasses import dataclass
from http import HTTPStatus
from pathlib import Path, PurePosixPath
from typing import Any, TypeVar
from urllib.parse import urlsplit

import requests
import urllib3
from tqdm import tqdm

from arpent.runtime.errors import ArpentError

Result = TypeVar("Result")

_PAUSES_IN_SECONDS = (1, 2, 4, 8, 16)
_LONGEST_PAUSE_IN_SECONDS = 300
_TIMEOUT_IN_SECONDS = 30
_CHUNK_BYTES = 1 << 16
_PASSING_STATUSES = (HTTPStatus.REQUEST_TIMEOUT, HTTPStatus.TOO_MANY_REQUESTS)
# By the length of the digest: data.gouv.fr's `sha2` does not say which of the family it is.
_ALGORITHMS = {32: "md5", 40: "sha1", 64: "sha256", 128: "sha512"}


@dataclass(frozen=True)
class Resource:
    url: str
    size: int | None = None
    checksum: str | None = None
    last_modified: str | None = None

    @property
    def name(self) -> str:
        return PurePosixPath(urlsplit(self.url).path).name

    @property
    def version(self) -> str:
        """Changes when the file is published again."""
        return hashlib.sha256(repr(self).encode()).hexdigest()[:16]


class _PassingError(Exception):
    """A fault that another try may not meet."""

    def __init__(self, cause: str, asked_pause: float = 0) -> None:
        super().__init__(cause)
        self.asked_pause = asked_pause


def get_json(url: str) -> Any:  # noqa: ANN401
    def attempt() -> Any:  # noqa: ANN401
        response = requests.get(url, timeout=_TIMEOUT_IN_SECONDS)
        _check_status(url, response)
        try:
            return response.json()
        except requests.JSONDecodeError:
            raise _PassingError("the answer is not JSON") from None

    return _with_retries(url, attempt, progress=lambda: 0)


def get_bytes(url: str) -> bytes:
    """For a small file that changes at the same address, and so is never resumed."""

    def attempt() -> bytes:
        response = requests.get(url, timeout=_TIMEOUT_IN_SECONDS)
        _check_status(url, response)
        return response.content

    return _with_retries(url, attempt, progress=lambda: 0)


def describe(url: str) -> Resource:
    """A file that no catalogue lists, as its server has it today."""

    def attempt() -> Resource:
        with requests.get(
            url, headers={"Accept-Encoding": "identity"}, stream=True, timeout=_TIMEOUT_IN_SECONDS
        ) as response:
            _check_status(url, response)
            size = int(response.headers.get("Content-Length", 0)) or None
            return Resource(url, size, last_modified=response.headers.get("Last-Modified"))

    return _with_retries(url, attempt, progress=lambda: 0)


def download(resource: Resource, folder: Path) -> Path:
    """The whole, checked file, under a working name. What an earlier call left is resumed."""
    part = folder / f"{resource.name}.{resource.version}.part"
    part.touch()

    def attempt() -> Path:
        if part.stat().st_size != resource.size:
            _append(resource, part)
        if fault := _fault(resource, part):
            part.write_bytes(b"")
            raise _PassingError(fault)
        return part

    return _with_retries(resource.url, attempt, progress=lambda: part.stat().st_size)


def _with_retries(url: str, attempt: Callable[[], Result], progress: Callable[[], int]) -> Result:
    """A try that gets further than any before it is not counted."""
    pauses, furthest = list(_PAUSES_IN_SECONDS), progress()
    while True:
        asked_pause = 0.0
        try:
            return attempt()
        except _PassingError as error:
            cause, asked_pause = str(error), error.asked_pause
        except requests.exceptions.SSLError:
            raise ArpentError(
                f"the certificate of {url} is not trusted: behind a proxy, set REQUESTS_CA_BUNDLE"
            ) from None
        except ValueError:
            raise ArpentError(f"{url} is not a web address: write it from https://") from None
        except (requests.RequestException, urllib3.exceptions.HTTPError):
            cause = "the connection failed"
        if asked_pause > _LONGEST_PAUSE_IN_SECONDS:
            raise ArpentError(
                f"{url} asks to wait {round(asked_pause / 60)} minutes: "
                "then run the same command to resume"
            )
        if progress() > furthest:
            furthest = progress()
        elif pauses:
            time.sleep(max(pauses.pop(0), asked_pause))
        else:
            raise ArpentError(
                f"{url} could not be downloaded ({cause}): check the network, "
                "then run the same command to resume"
            )


def _check_status(url: str, response: requests.Response) -> None:
    status = response.status_code
    if status >= HTTPStatus.INTERNAL_SERVER_ERROR or status in _PASSING_STATUSES:
        raise _PassingError(f"the server answers {status}", _asked_pause(response))
    if not response.ok:
        raise ArpentError(
            f"{url} answers {status}, so it may have moved: "
            "give its new address with --dataset-url, --urban-units-url, --official-index-url "
            "or --addresses-url"
        )


def _asked_pause(response: requests.Response) -> float:
    """`Retry-After` is a number of seconds, or a date."""
    try:
        return urllib3.Retry().parse_retry_after(response.headers.get("Retry-After", "0"))
    except (urllib3.exceptions.InvalidHeader, ValueError, OverflowError):
        return 0


def _append(resource: Resource, part: Path) -> None:
    start = part.stat().st_size
    headers = {"Accept-Encoding": "identity"} | ({"Range": f"bytes={start}-"} if start else {})
    with requests.get(
        resource.url, headers=headers, stream=True, timeout=_TIMEOUT_IN_SECONDS
    ) as response:
        if response.status_code == HTTPStatus.REQUESTED_RANGE_NOT_SATISFIABLE:
            return
        _check_status(resource.url, response)
        if response.status_code != HTTPStatus.PARTIAL_CONTENT:
            start = 0
        length = response.headers.get("Content-Length")
        total = resource.size or (start + int(length) if length else None)
        bar = tqdm(
            desc=resource.name, initial=start, total=total, unit="B", unit_scale=True, disable=None
        )
        with bar, part.open("ab" if start else "wb") as file:
            # Not decoded: some servers call a .gz file gzip-encoded.
            for chunk in response.raw.stream(_CHUNK_BYTES, decode_content=False):
                bar.update(file.write(chunk))
    if total and part.stat().st_size < total and not length:
        raise _PassingError("the connection closed early")


def _fault(resource: Resource, part: Path) -> str | None:
    if resource.size and part.stat().st_size != resource.size:
        return "its size is not the published one"
    checksum = (resource.checksum or "").lower()
    if len(checksum) in _ALGORITHMS:
        with part.open("rb") as file:
            digest = hashlib.file_digest(file, _ALGORITHMS[len(checksum)]).hexdigest()
        return None if digest == checksum else "its checksum is not the published one"
    return None if _unpacks(part, resource.name) else "the archive is damaged"


def _unpacks(part: Path, name: str) -> bool:
    """With no published checksum, the archive's own serves."""
    try:
        if name.endswith(".gz"):
            with gzip.open(part) as file:
                return file.seek(0, 2) > 0
        with zipfile.ZipFile(part) as archive:
            return archive.testzip() is None
    except (gzip.BadGzipFile, zipfile.BadZipFile, EOFError, zlib.error):
        return False
