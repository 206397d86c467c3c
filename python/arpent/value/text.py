"""The result object, for a terminal."""

from arpent.report.words import name, search
from arpent.value.result import Row

_LISTED_COMPARABLES = 10


def as_text(result: Row) -> str:
    lines = ["This is a DEMO market of invented sales.", ""] if result["isDemo"] else []
    lines += [*_by_market(result["market"]), ""]
    if "revaluation" in result:
        lines += [*_by_index(result["revaluation"]), ""]
    lines += _by_comparables(result)
    return "\n".join([*lines, "", f"Valued as of {result['valuationDate']}."])


def _by_market(market: Row) -> list[str]:
    if market["status"] != "ok":
        return [f"Market estimate  none: {name(market['status']).lower()}"]
    return [
        f"Market estimate  {market['priceEstimate']:,} €  ({market['pricePerSqm']:,} €/m²)",
        f"  80% interval   {market['priceLow']:,} to {market['priceHigh']:,} €",
        f"  From           {market['sampleSize']} sales, "
        f"placed by {market['locationBasis'].replace('_', ' ')}",
    ]


def _by_index(revaluation: Row) -> list[str]:
    if revaluation["status"] != "ok":
        return [f"Revalued         none: {name(revaluation['status']).lower()}"]
    return [
        f"Revalued         {revaluation['indexedValue']:,} € on {revaluation['valuationDate']}",
        f"  Range          {revaluation['valueLow']:,} to {revaluation['valueHigh']:,} €",
        f"  Prudent value  {revaluation['prudentValue']:,} €, "
        f"on {revaluation['prudentYears']:g} years of values",
        f"  Index          {revaluation['indexSource']}",
    ]


def _by_comparables(result: Row) -> list[str]:
    lines = [
        f"By comparables   {result['priceMedian']:,} €  ({result['pricePerSqmMedian']:,} €/m²)",
        f"  Quartiles      {result['priceLow']:,} to {result['priceHigh']:,} €",
        f"  From           {search(result['strategy'], result['sampleSize'])}",
        f"  Confidence     {result['confidence']:.2f}",
        f"  Adjustments    {', '.join(result['adjustments']) or 'none'}",
    ]
    comparables = sorted(result["comparables"], key=lambda home: home["date"], reverse=True)
    if comparables:
        lines += ["", f"  {'Date':10} {'m²':>6} {'Rooms':>6} {'Price €':>11} {'€/m²':>8}"]
    lines += [
        f"  {home['date']} {home['surfaceSqm']:6.0f} {home['rooms'] or '':>6} "
        f"{home['price']:11,.0f} {home['pricePerSqm']:8,.0f}"
        f"{'  trimmed' * home['isTrimmed']}{'  advert' * (home['source'] == 'listing')}"
        for home in comparables[:_LISTED_COMPARABLES]
    ]
    if (more := len(comparables) - _LISTED_COMPARABLES) > 0:
        lines.append(f"  and {more} more, which --json lists")
    return lines
