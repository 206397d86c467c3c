"""An answer in words."""

import re
from collections.abc import Iterator, Sequence
from datetime import date, timedelta

from arpent.answer.answers import Answer, Estimate, Row
from arpent.answer.warnings import warning_sentence
from arpent.language import plural, say, spoken
from arpent.language.codes import name, search
from arpent.language.figures import STYLES

LISTED_SALES = 8
_LONG_AGO = timedelta(days=548)


def description(home: Row) -> str:
    is_house = home["property_type"] == "house"
    parts = [
        say("House of {area:number} m²", area=home["surface_m2"])
        if is_house
        else say("Flat of {area:number} m²", area=home["surface_m2"])
    ]
    if home["rooms"]:
        parts.append(plural(home["rooms"], "{count} room", "{count} rooms"))
    if home["floor"] is not None and not is_house:
        parts.append(say("floor {n}", n=home["floor"]) if home["floor"] else say("ground floor"))
    if home["land_m2"]:
        parts.append(say("{area:whole} m² of land", area=home["land_m2"]))
    if home["condition"]:
        parts.append(name(home["condition"]).lower())
    if home["energy_label"]:
        parts.append(say("energy label {label}", label=home["energy_label"]))
    return ", ".join(parts)


def place(home: Row) -> str:
    code = home["postal_code"] or home["commune_code"] or home["department_code"] or ""
    return f"{home['commune_name']} ({code})" if home["commune_name"] else code


def precision(home: Row) -> str:
    """How the place was understood."""
    if home["address_match"] == "number":
        return say("The address was placed at its number.")
    if home["address_match"] == "street":
        return say("The address was placed in its street, but not at its number.")
    if home["address"] and home["address_problem"] and home["commune_code"]:
        return say("The address was placed only in its commune.")
    if home["latitude"] is not None:
        return say("The home was placed by its coordinates.")
    if home["commune_code"]:
        return say("The home was placed in its commune: a full address may sharpen the estimate.")
    return say("The home was placed only by its postcode or its département.")


def valuation_date(home: Row) -> str:
    sentence = say("Valued as of {date:day}.", date=home["valuation_date"])
    if date.today() - home["valuation_date"] > _LONG_AGO:
        sentence += " " + say("That is over a year and a half ago: prices may have moved since.")
    return sentence


def price_range(estimate: Estimate) -> str:
    return say("{low:whole} to {high:euros}", low=estimate.low, high=estimate.high)


def range_meaning(estimate: Estimate) -> str:
    if estimate.method == "market":
        return say("8 in 10 such homes sell in this range.")
    return say("Half of the comparables fall in this range.")


def warnings(answer: Answer) -> list[str]:
    if answer.warnings is None:
        return [say("This build did not look for warnings: run the whole build again to get them.")]
    return [warning_sentence(warning) for warning in answer.warnings]


def evidence(answer: Answer) -> str:
    if not answer.market:
        return say("The market model cannot value this home, so the fixed rates do.")
    where = {
        "coordinates": say("among the nearest"),
        "building": say("first of all in its building"),
        "neighbourhood": say("first of all in its neighbourhood"),
        "commune": say("first of all in its commune"),
        "postal_code": say("first of all in its postcode"),
    }.get(answer.market["location_basis"], say("across its département"))
    return plural(
        answer.market["sample_size"],
        "From {count} sale, {where}, brought to the valuation date and to this home.",
        "From {count} sales, {where}, each brought to the valuation date and to this home.",
        where=where,
    )


def on_fixed_rates(answer: Answer) -> Iterator[str]:
    """Where that valuation comes from, and how it stands to the estimate."""
    home = answer.home
    yield say(
        "From {search}, at {price:euros}/m². Confidence {confidence:hundredths}.",
        search=search(home["strategy"], home["sample_size"]),
        price=home["base_price_per_m2"],
        confidence=home["confidence"],
    )
    if capped := answer.capped_equipment:
        yield say(
            "The equipment adds up to {total:whole_percent}, but the method caps it at "
            "{cap:whole_percent}.",
            total=capped["uncapped_rate"],
            cap=capped["rate"],
        )
    if any(warning["code"] == "methods_disagree" for warning in answer.warnings or []):
        yield say(
            "The methods disagree, as fixed rates are the same everywhere, while the estimate "
            "weighs each sale by how near and how alike it is. Prefer the estimate, and check it "
            "on site."
        )


def gap(estimate: Estimate, cross_check: Estimate) -> str:
    change = round(cross_check.exact_price / estimate.exact_price - 1, 2)
    if change > 0:
        return say("{gap:whole_percent} above the estimate", gap=change)
    if change < 0:
        return say("{gap:whole_percent} below the estimate", gap=-change)
    return say("in line with the estimate")


def prudent_value(purchase: Row) -> str:
    value = purchase["prudent_value"]
    if not purchase["prudent_years"]:
        return say("{value:euros}, as too few quarters are known for an average", value=value)
    return plural(
        purchase["prudent_years"],
        "{value:euros}, with an average over {count:number} year",
        "{value:euros}, with an average over {count:number} years",
        value=value,
    )


def adjustments(valuation: Estimate) -> str:
    """The method's labels are French in any language, but their rates follow it."""
    labels = ", ".join(line.detail for line in valuation.steps if line.detail)
    sign = spoken().percent_sign
    return re.sub(r"([\d.]+)%", lambda rate: STYLES["number"](rate[1]) + sign, labels) or say(
        "none"
    )


def distance(km: float | None) -> str:
    if km is None:
        return ""
    if km < 0.01:
        return "<\u00a010\u00a0m"
    return f"{STYLES['whole'](1000 * km)}\u00a0m" if km < 1 else f"{STYLES['tenths'](km)}\u00a0km"


def comparables_heading(homes: Sequence[Row]) -> str:
    has_weights = homes[0]["weight"] is not None
    return say("The sales that weigh most") if has_weights else say("The comparables")


def remark(comparable: Row) -> str:
    remarks = {
        say("advert"): comparable["source"] == "listing",
        say("trimmed"): comparable["is_trimmed"],
    }
    return ", ".join(filter(remarks.get, remarks))
