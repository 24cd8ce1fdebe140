"""Write commands.md from the commands themselves: `python tasks.py docs`."""

from collections import defaultdict
from collections.abc import Iterator
from inspect import cleandoc
from pathlib import Path
from textwrap import dedent

import click

from dc2marc.cli.app import app

PAGE = Path(__file__).with_name("commands.md")
_OPENING = """# Command reference

<!-- Made by `python tasks.py docs`. Edit the commands, not this page. -->

`dc2marc COMMAND --help` says the same, and `dc2marc --version` gives the version. The word
`convert` may be left out. Every command has the same [exit statuses](convert.md#output)."""


def reference() -> str:
    return "\n\n".join([_OPENING, *_sections(app, "dc2marc", {})]) + "\n"


def _sections(command: click.Command, name: str, explained: dict[str, str]) -> Iterator[str]:
    """Yield the paragraphs. `explained` gives the command under which each row first stood."""
    if isinstance(command, click.Group):
        context = click.Context(command)
        for own_name in command.list_commands(context):
            if own := command.get_command(context, own_name):
                yield from _sections(own, f"{name} {own_name}", explained)
        return
    arguments = [p.metavar or p.human_readable_name for p in command.params if _is_argument(p)]
    yield f"## {' '.join([name, *arguments])}"
    for paragraph in cleandoc(command.help or "").split("\n\n"):
        is_example = paragraph.startswith("\b")
        yield f"```sh\n{dedent(paragraph[2:])}\n```" if is_example else paragraph
    rows, repeated = [], defaultdict[str, list[str]](list)
    for option in (p for p in command.params if isinstance(p, click.Option)):
        if (first := explained.setdefault(_row(option), name)) == name:
            rows.append(_row(option))
        else:
            repeated[first].append(f"`{option.opts[-1]}`")
    if rows:
        yield "\n".join(["| Option | Meaning |", "|---|---|", *rows])
    for first, names in repeated.items():
        yield f"Options as for `{first}`: {', '.join(names)}."


def _is_argument(parameter: click.Parameter) -> bool:
    return isinstance(parameter, click.Argument)


def _row(option: click.Option) -> str:
    written = ", ".join([*option.opts, *option.secondary_opts])
    if isinstance(option.type, click.Choice):
        written += f" {'|'.join(option.type.choices)}"
    elif not option.is_flag:
        is_number = isinstance(option.type, click.IntRange)
        written += f" {option.metavar or ('N' if is_number else option.type.name.upper())}"
    default = f" Default: {option.default}." if option.show_default else ""
    return "| `{}` | {} |".format(written.replace("|", r"\|"), f"{option.help}{default}")


if __name__ == "__main__":
    PAGE.write_text(reference(), "utf-8", newline="\n")
