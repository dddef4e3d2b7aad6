"""Flags that several commands share. Their values stay text: links use the same parsers."""

import os
from collections.abc import Callable
from typing import Any, TypeVar

import click

Command = TypeVar("Command", bound=Callable[..., Any])


def _together(*options: Callable[[Any], Any]) -> Callable[[Command], Command]:
    def decorate(command: Command) -> Command:
        for option in reversed(options):
            command = option(command)
        return command

    return decorate


model_options = _together(
    click.option("-K", "K", metavar="N", help="The number of attributes."),
    click.option("--levels", metavar="V[,V…]", help="Levels of all attributes, or of each. [2]"),
    click.option("--degree", metavar="N", help="The most attributes in one effect. [3]"),
    click.option("--shown", metavar="S", help="Attributes shown in a pair. [all]"),
)
criterion_options = _together(
    click.option("--criterion", metavar="D|A", help="The optimality criterion. [D]"),
    click.option("--effects", metavar="R[,R…]", help="The degrees of interest. [all]"),
)
json_option = click.option("--json", "as_json", is_flag=True, help="Print strict JSON.")


def with_home(context: click.Context, parameter: click.Parameter, path: str | None) -> str | None:
    """A callback for paths, since the shells of Windows pass `~` on as it is."""
    return None if path is None else os.path.expanduser(path)
