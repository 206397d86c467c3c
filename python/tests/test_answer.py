"""How an answer is rounded."""

import pytest

from arpent.answer.rounding import rounded, rounded_steps


@pytest.mark.parametrize(
    ("price", "expected"),
    [
        (282_151, 282_000),
        (172_500, 173_000),
        (999_600, 1_000_000),
        (1_234_567, 1_230_000),
        (85_432, 85_000),
        (7_249, 7_200),
    ],
)
def test_a_price_keeps_two_or_three_figures(price, expected):
    assert rounded(price) == expected


def test_rounded_steps_add_up_to_the_rounded_price():
    steps = [
        ("comparables", None, 270_049),
        ("time", 0.0193, 275_260),
        ("rooms", 0.0004, 275_370),
        ("floor", 0.0246, 282_151),
    ]
    lines = [
        {"step": step, "subtotal": subtotal, "rate": rate, "detail": None}
        for step, rate, subtotal in steps
    ]
    assert [(step.name, step.amount) for step in rounded_steps(lines, 282_151)] == [
        ("comparables", 270_000),
        ("time", 5_300),
        ("floor", 6_900),
        ("rounding", -200),
    ]
