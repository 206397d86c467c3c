"""An answer, for a terminal."""

import textwrap
from collections.abc import Iterator, Sequence

from arpent.answer import sentences
from arpent.answer.answers import Answer, Estimate, Row
from arpent.language import say, spoken
from arpent.language.codes import index_source, reason, step
from arpent.language.figures import STYLES


def as_text(answer: Answer, *, is_demo: bool = False, width: int | None = None) -> str:
    """Without a `width`, each sentence stays on one line."""
    blocks = [[say("This is a DEMO market of invented sales.")]] if is_demo else []
    if estimate := answer.estimate:
        blocks += [[*_lead(answer, estimate)], [*_home(answer.home)], [*_why(answer, estimate)]]
        blocks.append([*_comparables(answer.comparables)])
        if answer.cross_check:
            blocks.append([*_cross_check(answer, estimate, answer.cross_check)])
    if answer.revaluation:
        blocks.append([*_revaluation(answer.revaluation)])
    blocks.append([sentences.valuation_date(answer.home)])
    text = "\n\n".join(
        "\n".join(_wrapped(line, width) for line in lines) for lines in blocks if lines
    )
    # Plain signs suit a search and any code page. Only French needs its unbreakable spaces.
    text = text.replace("\u2212", "-")
    return text.replace("\u00a0", " ") if spoken().code == "en" else text


def _lead(answer: Answer, estimate: Estimate) -> Iterator[str]:
    price = say("{price:euros}  ({m2:euros}/m²)", price=estimate.price, m2=estimate.price_per_m2)
    yield _line(say("Market estimate") if answer.market else say("Estimate"), price)
    meaning = sentences.range_meaning(estimate)
    yield _line("  " + say("Range"), f"{sentences.price_range(estimate)}. {meaning}")
    for warning in sentences.warnings(answer):
        yield _line("  " + say("Warning"), warning)


def _home(home: Row) -> Iterator[str]:
    yield _line(say("Home"), sentences.description(home))
    if home["address"]:
        yield _line("  " + say("Address"), home["address"])
    yield _line("  " + say("Place"), f"{sentences.place(home)}. {sentences.precision(home)}")


def _why(answer: Answer, estimate: Estimate) -> Iterator[str]:
    yield _line(say("Why"), sentences.evidence(answer))
    if not answer.market:
        yield from _fixed_rates(answer, estimate)
    rows = [
        [
            step(line.name),
            STYLES["signed_percent"](line.rate),
            STYLES["signed_euros" if position else "euros"](line.amount),
        ]
        for position, line in enumerate(estimate.steps)
    ]
    yield from _table([*rows, [say("Estimate"), "", STYLES["euros"](estimate.price)]])


def _comparables(homes: Sequence[Row]) -> Iterator[str]:
    if not homes:
        return
    columns = {
        say("Date"): ("comparable_date", STYLES["day"]),
        "m²": ("surface_m2", STYLES["whole"]),
        say("Rooms"): ("rooms", STYLES["whole"]),
        say("Price"): ("price", STYLES["euros"]),
        "€/m²": ("price_per_m2", STYLES["whole"]),
        say("Distance"): ("distance_km", sentences.distance),
        say("Weight"): ("weight", STYLES["whole_percent"]),
    }
    listed = homes[: sentences.LISTED_SALES]
    known = {
        heading: (key, write)
        for heading, (key, write) in columns.items()
        if any(home[key] is not None for home in listed)
    }
    rows = [
        [*(write(home[key]) for key, write in known.values()), sentences.remark(home)]
        for home in listed
    ]
    yield sentences.comparables_heading(homes)
    yield from _table([[*known, ""], *rows])
    if more := len(homes) - len(listed):
        yield "  " + say("and {count:whole} more, which --json lists", count=more)


def _cross_check(answer: Answer, estimate: Estimate, check: Estimate) -> Iterator[str]:
    yield say("Cross-check at fixed rates")
    price = f"{STYLES['euros'](check.price)}, {sentences.gap(estimate, check)}"
    yield _line(say("By comparables"), price)
    yield _line("  " + say("Quartiles"), sentences.price_range(check))
    yield from _fixed_rates(answer, check)


def _fixed_rates(answer: Answer, valuation: Estimate) -> Iterator[str]:
    yield _line("  " + say("Adjustments"), sentences.adjustments(valuation))
    for sentence in sentences.on_fixed_rates(answer):
        yield _line("", sentence)


def _revaluation(purchase: Row) -> Iterator[str]:
    if purchase["status"] != "ok":
        yield _line(say("Not revalued"), reason(purchase["status"]))
        return
    value, date = purchase["indexed_value"], purchase["valuation_date"]
    yield _line(say("Revalued"), say("{value:euros} on {date:day}", value=value, date=date))
    span = say(
        "{low:whole} to {high:euros}", low=purchase["value_low"], high=purchase["value_high"]
    )
    yield _line("  " + say("Range"), span)
    yield _line("  " + say("Prudent value"), sentences.prudent_value(purchase))
    yield _line("  " + say("Index"), index_source(purchase["index_source"]))


def _line(label: str, text: str) -> str:
    return f"{label:{_label_width()}}{text}"


def _label_width() -> int:
    """That of the longest, with two spaces on either side."""
    return len(say("Prudent value")) + 4


def _wrapped(line: str, width: int | None) -> str:
    if width is None or len(line) <= width:
        return line
    indent = " " * _label_width()
    return textwrap.fill(line, width, subsequent_indent=indent, break_on_hyphens=False)


def _table(rows: Sequence[Sequence[str]]) -> Iterator[str]:
    """Words in the first column, and figures in the others."""
    first_width, *widths = (max(map(len, column)) for column in zip(*rows, strict=True))
    for first, *cells in rows:
        figures = (cell.rjust(width) for cell, width in zip(cells, widths, strict=True))
        yield "  ".join(["", first.ljust(first_width), *figures]).rstrip()
