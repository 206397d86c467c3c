"""Names and text, as SQL that keeps them names and text."""


def quoted_name(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def quoted_text(text: object) -> str:
    return "'" + str(text).replace("'", "''") + "'"
