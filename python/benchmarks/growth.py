"""Time ten times the subjects, communes, addresses and years."""

from collections.abc import Callable, Iterator
from pathlib import Path

from benchmarks.release import YEARS, write_addresses, write_release, write_subjects, write_town
from benchmarks.timing import Comparison, Run, time_run

# The départements that end in 7 hold a tenth of the people, in a twelfth of the communes.
_A_TENTH_OF_FRANCE = r"^\d7"
_THREE_DEPARTMENTS = "^(33|43|63)"


def of_subjects(folder: Path, built: Path, release: Path, count: int) -> Iterator[Comparison]:
    for selector, most in {"subjects_by_comparables": count, "subjects": count // 5}.items():

        def value(size: int, selector: str = selector) -> Run:
            homes = write_subjects(release, folder / "subjects.csv", size)
            return time_run(
                built, "--selector", selector, subjects_path=homes, list_comparables=False
            )

        yield _tenfold(f"homes by `{selector}`", most, value)


def of_sales(folder: Path, rows: int, release: Path, france: Run) -> Iterator[Comparison]:
    """`france` is the build of all the communes."""
    some = write_release(folder / f"communes-{rows}", rows, communes=_A_TENTH_OF_FRANCE)
    base = time_run(folder / "communes", sales_path=some)
    yield Comparison("All communes", france, "A tenth of them", base, 10)

    years = range(YEARS.stop - 30, YEARS.stop)
    files = write_release(folder / f"years-{rows}", rows, years, _THREE_DEPARTMENTS)
    yield _tenfold(
        "years of three départements",
        len(years),
        lambda count: time_run(folder / f"last-{count}", sales_path=files[-count:]),
    )

    def locate(count: int) -> Run:
        addresses, homes = write_addresses(release, folder, count)
        inputs = {"addresses_path": addresses, "subjects_path": homes}
        return time_run(folder / f"addresses-{count}", sales_path=write_town(folder), **inputs)

    yield _tenfold("addresses of the BAN, and a home at one in twenty", rows // 10, locate)


def _tenfold(things: str, count: int, timer: Callable[[int], Run]) -> Comparison:
    base = timer(count // 10)
    return Comparison(f"{count:,} {things}", timer(count), "A tenth of them", base, 10)
