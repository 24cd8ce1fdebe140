"""Finds the command that was called, and turns every way of ending into an exit status."""

import gc
import io
import os
import sys
from functools import cache
from importlib import import_module

import click

from dc2marc.cli.console import print_message
from dc2marc.cli.system import (
    IS_WINDOWS,
    abandon_standard_output,
    is_closed_pipe,
    prepare_streams,
    with_wildcards_expanded,
)
from dc2marc.errors import Dc2marcError, UsageError, describe_bug
from dc2marc.version import __version__

# Each has a module of the same name in `commands`, which is imported only when it is needed.
COMMANDS = ("convert", "explain", "crosswalk", "show", "check", "recode", "export", "serve")
# These words are commands only where they cannot be a source. `dc2marc collection -o out.mrc`
# converts a directory of that name.
GROUPS = ("authorities", "collection")
INTERRUPTED = 130
PIPE_CLOSED = 141


class _LazyCommandGroup(click.Group):
    """Imports each command when it is needed, and runs `convert` if no command is named."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return [*COMMANDS, *GROUPS]

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        return _import_command(cmd_name) if cmd_name in self.list_commands(ctx) else None

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        if args and not self._starts_with_command(ctx, args):
            _reject_mistyped_command(args[0])
            args = ["convert", *args]
        return super().parse_args(ctx, args)

    def _starts_with_command(self, ctx: click.Context, args: list[str]) -> bool:
        word, following = args[0], args[1] if len(args) > 1 else ""
        if word in GROUPS and isinstance(group := self.get_command(ctx, word), click.Group):
            if following in (*group.commands, *ctx.help_option_names):
                return True
            # The group itself explains a missing or misspelt verb.
            return not (following.startswith("-") or any(map(os.path.lexists, (word, following))))
        return word in (*COMMANDS, *ctx.help_option_names, "--version")

    def invoke(self, ctx: click.Context) -> object:
        # Click would end both Ctrl-C and a closed pipe with status 1. That status is ours for
        # a failed input, so the two are handled here.
        try:
            status = super().invoke(ctx)
            sys.stdout.flush()
        except KeyboardInterrupt:
            print_message("dc2marc: interrupted")
            return INTERRUPTED
        except OSError as error:
            if not is_closed_pipe(error):
                raise
            abandon_standard_output()
            return PIPE_CLOSED
        return status


@cache
def _import_command(name: str) -> click.Command:
    command: click.Command = import_module(f"dc2marc.cli.commands.{name}").command
    # What was imported lives until the exit, so the garbage collector need never look through it.
    gc.freeze()
    return command


def _reject_mistyped_command(word: str) -> None:
    """Raise UsageError if the word is not a file and looks like a misspelt command."""
    if word.isalpha() and not os.path.lexists(word):
        from dc2marc.dc.text.spelling import is_one_typo_from

        for command in (*COMMANDS, *GROUPS):
            if is_one_typo_from(word, command):
                raise UsageError(f"no command or file is called {word!r}; did you mean {command}?")


@click.group(cls=_LazyCommandGroup, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="dc2marc")
def app() -> None:
    """Turn the Dublin Core in web pages into MARC records.

    The command `convert` may be left out:

    \b
        dc2marc https://example.org/report.html > report.mrc
        dc2marc pages/ -c rda -o pages.mrc
    """


def run() -> int:
    """Run the command, report any error, and return the exit status.

    A command returns its own status, or None for 0.
    """
    prepare_streams()
    arguments = list(with_wildcards_expanded(sys.argv[1:])) if IS_WINDOWS else sys.argv[1:]
    try:
        return app.main(arguments, prog_name="dc2marc", standalone_mode=False) or 0
    except click.ClickException as error:
        error.show(shown := io.StringIO())
        for line in shown.getvalue().removesuffix("\n").split("\n"):
            print_message(line.expandtabs())
        return error.exit_code
    except click.Abort:
        return INTERRUPTED
    except Dc2marcError as error:
        print_message(f"dc2marc: {error}")
        return 2 if isinstance(error, UsageError) else 1
    except OSError as error:
        print_message(f"dc2marc: {error.filename or 'standard output'}: {error.strerror or error}")
        abandon_standard_output()
        return 1
    except Exception as error:
        print_message(f"dc2marc: {describe_bug(error)}")
        return 1
