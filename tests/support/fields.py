"""Showing the fields of a converted record as lines of text."""


def lines(result, *tags):
    """Return the fields whose tags start with one of these, as in `100 1_ $aRoe, Ann.`."""
    assert result.record, result.error
    return [
        f"{field.tag} {''.join(field.indicators).replace(' ', '_')} "
        + "".join(f"${code}{text}" for code, text in field.subfields)
        for field in result.record.fields
        if field.tag >= "010" and field.tag.startswith(tags or "")
    ]


def unused(result):
    return {value.name: value.value for value in result.unused}
