"""The French catalogue, and how a language is chosen and writes its figures."""

import ctypes
import re
import sys
from datetime import date
from string import Formatter
from types import SimpleNamespace

import pytest

import messages
from arpent.answer.warnings import templates, warning_sentence
from arpent.cli.language import chosen_language
from arpent.language import catalogue, from_locale, plural, retell, say, speak
from arpent.language.figures import STYLES
from project import arpent, output

PIECES = r"\{}|[:;()?\[\]]|^(?:file|directory) (?=\{})"


@pytest.fixture
def french():
    speak("fr")
    yield catalogue()
    speak("en")


def plain(text):
    return text.replace("\xa0", " ").replace("\u2019", "'")


def fields(message):
    """Each placeholder's name, or its number, with its style."""
    found = [(name, style) for _, name, style, _ in Formatter().parse(message) if name is not None]
    return [(name or str(position), style) for position, (name, style) in enumerate(found)]


def test_the_catalogue_is_complete(french):
    assert len(messages.whole_messages()) > 400
    assert sorted(messages.whole_messages() - french.keys()) == []
    notes = set(messages.parts_of_notes())
    assert len(notes) > 30
    assert [note for note in notes if not any(note in english for english in french)] == []


def test_it_has_no_dead_entry(french):
    """One that is retold may be made of pieces, in any case, which must all still be there."""
    text = messages.all_text().lower()
    dead = [
        english
        for english in french.keys() - messages.whole_messages()
        if re.search(r"\{\w", english)
        or any(piece.strip() not in text for piece in re.split(PIECES, english.lower()))
    ]
    assert dead == []


def test_a_translation_keeps_the_placeholders_and_the_options(french):
    for english, translation in french.items():
        names, styles = dict(fields(english)), dict(fields(translation))
        assert styles.keys() == names.keys(), english
        assert all(styles[name] == style for name, style in names.items() if style), english
        assert set(styles.values()) <= {"", "retold", *STYLES}, english
        options = [set(re.findall(r"--[\w-]+", text)) for text in (english, translation)]
        assert options[0] == options[1], english


def test_each_message_with_gaps_is_recognised_as_itself(french):
    samples = {"day": "2024-03-05", "month": "2024-03"}
    for english, translation in french.items():
        if "{}" in english:
            styles = dict(fields(translation))
            gaps = [samples.get(styles[str(n)], f"{n + 2}") for n in range(len(styles))]
            retold = retell(english.format(*gaps))
            assert all(words in retold for words, *_ in Formatter().parse(translation)), english


def test_its_typography_is_french(french):
    for translation in french.values():
        words = re.sub(r"\{[^}]*\}|postgresql://\S*", "x", translation)
        assert not re.search(r"[^\xa0][:;?!]( |$)| [%€]|\w'\w{2}", words), translation


@pytest.mark.parametrize(
    ("style", "value", "in_english", "in_french"),
    [
        ("euros", 1234567.4, "1,234,567 €", "1 234 567 €"),
        ("signed_percent", -0.0234, "\u22122.3%", "\u22122,3 %"),
        ("number", 1052.5, "1,052.5", "1 052,5"),
        ("whole", "15,913", "15,913", "15 913"),
        ("day", date(2025, 3, 4), "2025-03-04", "04/03/2025"),
        ("month", "2025-03", "2025-03", "03/2025"),
    ],
)
def test_figures(french, style, value, in_english, in_french):
    assert STYLES[style](value) == in_french.replace(" ", "\xa0")
    speak("en")
    assert plain(STYLES[style](value)) == in_english


def test_zero_is_singular_in_french_alone(french):
    def counted():
        return [plural(n, "{count} room", "{count} rooms") for n in (0, 1, 2)]

    assert counted() == ["0 pièce", "1 pièce", "2 pièces"]
    speak("en")
    assert counted() == ["0 rooms", "1 room", "2 rooms"]


def test_users_text_is_neither_translated_nor_filled(french):
    assert plain(say("Wrote {file}.", file="{price} House")) == "Fichier écrit : {price} House."
    assert plain(retell("--sales: the warehouse: column {0} appears twice: keep one")) == (
        "--sales : the warehouse : la colonne {0} figure deux fois : n'en gardez qu'une"
    )
    assert retell("A note of a later version: 3.") == "A note of a later version: 3."
    assert retell("Some subjects have no price: x.") == "Some subjects have no price: x."


def test_a_warning_is_filled_from_its_figures_or_else_left_as_it_is(french):
    details = '{"last_sale": "2021-12-31", "valuation_date": "2025-06-30"}'
    warning = {"cause": "no_recent_sale", "message": "As built.", "details": details}
    assert re.search("31/12/2021.*30/06/2025", warning_sentence(warning))
    for change in ({"details": "{}"}, {"cause": "of_a_later_version"}):
        assert warning_sentence(warning | change) == "As built."
    assert len(templates()) > 20


@pytest.mark.parametrize(
    ("environment", "code"),
    [
        ({"LANG": "fr_FR.UTF-8"}, "fr"),
        ({"LANG": "fr_FR.UTF-8", "LC_ALL": "C"}, "en"),
        ({"LANG": "en_GB", "LC_MESSAGES": "fr_CA@euro", "LC_ALL": ""}, "fr"),
        ({"LANG": "fry_NL"}, "en"),
    ],
)
def test_the_locale_chooses(environment, code):
    assert from_locale(environment) == code


def test_on_windows_the_system_chooses(monkeypatch):
    french_of_france = SimpleNamespace(GetUserDefaultUILanguage=lambda: 0x040C)
    monkeypatch.setattr(ctypes, "windll", SimpleNamespace(kernel32=french_of_france), raising=False)
    with monkeypatch.context() as patch:
        patch.setattr(sys, "platform", "win32")
        assert (from_locale({}), from_locale({"LANG": "en_US"})) == ("fr", "en")


def test_the_last_option_wins_over_the_variable_and_that_over_the_locale(monkeypatch):
    monkeypatch.setenv("LC_ALL", "C")
    monkeypatch.setenv("ARPENT_LANG", "fr")
    assert chosen_language(["value", "--id", "en"]) == "fr"
    assert chosen_language(["--lang", "fr", "value", "--lang=EN"]) == "en"


def test_the_help_is_french_wherever_the_option_stands(tmp_path):
    before = output(arpent(tmp_path, "--lang", "fr", "export", "--help"))
    assert before == output(arpent(tmp_path, "export", "--help", "--lang=fr"))
    assert before == output(arpent(tmp_path, "export", "-h", environment={"LC_ALL": "fr_FR.UTF-8"}))
    assert plain(before).startswith("Utilisation : arpent export")
    assert "[obligatoire]" in before
    assert not re.search(r"\b(the|The|default|FILE|Show)\b", before)


@pytest.mark.parametrize(
    ("arguments", "status", "cause"),
    [
        (
            ["value", "--typ"],
            2,
            "l'option '--typ' n'existe pas (vouliez-vous dire '--type' ?) : voir",
        ),
        (["export"], 2, "il manque l'option '--to' : voir `arpent export --help`."),
        (["report", "--lang=de"], 2, "valeur incorrecte pour '--lang'"),
        (["report"], 1, "l'entrepôt arpent.duckdb n'existe pas : lancez"),
        (["fetch", "--department=999"], 1, "999 n'est pas un département"),
    ],
)
def test_errors_are_french(tmp_path, arguments, status, cause):
    result = arpent(tmp_path, "--lang=fr", *arguments)
    assert result.returncode == status
    assert plain(result.stderr).startswith(f"Erreur : {cause}")


def test_every_note_of_a_build_is_retold(french, town):
    notes = [note for (note,) in town.rows("select message from build_notes")]
    assert len(notes) > 3
    assert [note for note in notes if retell(note) == note] == []
