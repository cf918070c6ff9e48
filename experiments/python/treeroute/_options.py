"""Turns keywords into the options of `treeroute solve`. The library checks them."""
import os
from collections.abc import Iterable, Iterator, Mapping
from fractions import Fraction
from numbers import Number
from typing import Any

from . import _core
from ._errors import InputError

# The keywords that are not simply an option's name with underscores.
OPTION_OF_KEYWORD = {"lam": "lambda", "oracle_options": "oracle-option"}
KEYWORD_OF_OPTION = {name: name.replace("-", "_") for name in _core.Request.option_names()}
KEYWORD_OF_OPTION |= {option: keyword for keyword, option in OPTION_OF_KEYWORD.items()}


def is_path(value: object) -> bool:
    return isinstance(value, (str, bytes, os.PathLike))


def scalar(value: Any) -> Any:
    """What a NumPy array with no dimensions holds, with Python's own booleans for NumPy's."""
    if getattr(value, "shape", None) != () or not hasattr(value, "dtype") or is_path(value):
        return value
    if getattr(value, "mask", False):
        raise InputError("a masked value was given where a number or a node is needed")
    return bool(value) if value.dtype.kind == "b" else value[()]


def number_text(value: object) -> str:
    """A float stands for the shortest decimal that reads back as it, so 0.1 and 0.2 fit 0.3."""
    value = scalar(value)
    if isinstance(value, bool):
        return str(int(value))
    return str(float(value) if isinstance(value, Fraction) else value)


def _values(option: str, value: Any) -> Iterator[str | bytes]:
    """One for each time that the option would be given on the command line."""
    value = scalar(value)
    if value is None or value is False:
        return
    if value is True:
        yield ""
    elif is_path(value):
        yield os.fsencode(value)
    elif isinstance(value, Mapping):
        yield from (f"{key}={item}" for key, item in value.items())
    elif not isinstance(value, Iterable):
        yield number_text(value)
    elif option == "sink-at" and all(isinstance(scalar(part), Number) for part in value):
        yield ",".join(map(number_text, value))
    else:
        for item in value:
            yield from _values(option, item)


def _add_cables(request: _core.Request, cables: Any) -> None:
    try:
        if hasattr(cables, "to_dict"):  # A pandas table.
            cables = cables.to_dict("records")
        if isinstance(cables, Mapping):
            cables = [(name, *rest) for name, rest in cables.items()]
        rows = [(row["name"], row["capacity"], row["cost"]) if isinstance(row, Mapping) else tuple(row)
                for row in cables]
        named = [(f"cable {count}", *row) if len(row) == 2 else row for count, row in enumerate(rows, 1)]
        catalogue = [(str(name), number_text(capacity), float(cost)) for name, capacity, cost in named]
    except (KeyError, TypeError, ValueError) as error:
        raise InputError("cables must be a path, or rows of name, capacity and cost") from error
    if not catalogue:
        raise InputError("cables lists no cables")
    for cable in catalogue:
        request.add_cable(*cable)


def make_request(keywords: Mapping[str, Any]) -> _core.Request:
    request = _core.Request()
    for option, keyword in KEYWORD_OF_OPTION.items():
        request.spell(option, keyword)
    for keyword, value in keywords.items():
        option = OPTION_OF_KEYWORD.get(keyword, keyword.replace("_", "-"))
        if option == "cables" and value is not None and not is_path(value):
            _add_cables(request, value)
            continue
        if option not in KEYWORD_OF_OPTION:
            request.set(keyword, "")  # It raises the error, even where the value means "not given".
        for text in _values(option, value):
            request.set(option, text)
    return request
