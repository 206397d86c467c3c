"""Tell an extract of DVF from a user's own sales, where the header fits both.

Read as our layout, each row of a deed would be a sale. Read as DVF, floors and conditions are lost.
"""

from arpent.inputs.matching import Match
from arpent.inputs.sample import Sample

# An extract may be given a column, or one's own sales a heading or two of DVF's. Hardly more.
_MAX_ADDED_COLUMNS = 1
_MAX_BORROWED_MARKS = 2


def choose(dvf: Match, own: Match, sample: Sample) -> Match:
    """The likelier, which warns if the other is likely too."""
    if not dvf.user_names.isdisjoint(dvf.layout.marks):
        return dvf
    read_by_dvf = set(dvf.positions.values())
    added = [name for name, at in own.positions.items() if at not in read_by_dvf and name != "id"]
    is_own_by_user = "property_type" in own.user_names

    if dvf.has_own_names and ("id_mutation" in dvf.marks or not own.has_usual_headings):
        return own if added and is_own_by_user else dvf
    if not sample.repeated_sales(own):
        # With a row for each sale, neither reading gives a wrong price.
        allowed_marks = _MAX_BORROWED_MARKS if own.has_usual_headings else 0
        return dvf if len(dvf.marks) > allowed_marks and not added else own

    has_annexes = sample.has_annexes(own)
    if not added and (has_annexes or len(dvf.marks) > _MAX_BORROWED_MARKS):
        return dvf
    is_like_dvf = has_annexes or bool(dvf.marks)
    if is_own_by_user or (not is_like_dvf and (added or own.has_own_names)):
        return own

    heading = own.header[own.positions["property_type"]]
    allowed_columns = _MAX_ADDED_COLUMNS if has_annexes else 0
    if is_like_dvf and (len(added) <= allowed_columns or not own.has_usual_headings):
        return dvf.with_doubt(
            "Rows that share a date and a price were read as one deed of DVF. "
            f"If each is a sale of your own, name '{heading}' property_type."
        )
    return own.with_doubt(
        "Rows that share a date and a price were each read as a sale of your own. "
        f"If they are one deed of DVF, name '{heading}' type_local."
    )
