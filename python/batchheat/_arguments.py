"""From Python's values to the text that the command line takes."""

import csv
import io
import json
import os
from collections.abc import Iterable, Mapping
from datetime import timedelta
from typing import Any, Protocol, TypeAlias

from ._errors import InputError


class DataFrame(Protocol):
    """A pandas DataFrame or Series. pandas itself is optional."""

    def reset_index(self) -> Any: ...


Log: TypeAlias = str | os.PathLike[str] | DataFrame | Mapping[str, Iterable[Any]]


def as_json(value: object, indent: int | None = None) -> str:
    def plain(other: Any) -> object:
        if isinstance(other, Mapping):
            return dict(other)
        if hasattr(other, "tolist"):
            return other.tolist()
        raise TypeError(f"{other!r} is not a number, a text, a list or a dict")

    try:
        return json.dumps(value, indent=indent, ensure_ascii=False, allow_nan=False, default=plain)
    except (TypeError, ValueError) as error:
        raise InputError(f'this cannot be in a scenario: {error}\n  = write a quantity as text: "2.4 kg/s"') from None


def as_value(value: object) -> str:
    return value if isinstance(value, str) else as_json(value)


def as_list(values: str | int | Iterable[str | int]) -> list[str]:
    return (
        [str(value) for value in values]
        if isinstance(values, Iterable) and not isinstance(values, str)
        else [str(values)]
    )


def as_requests(requests: Mapping[str, object] | None) -> list[str]:
    """Each as PATH=VALUE. A list or an array becomes a range that lists its values."""

    def text(value: object) -> str:
        if isinstance(value, Iterable) and not isinstance(value, str):
            return f"[{'; '.join(str(item) for item in value)};]"
        return str(value)

    if requests is not None and not isinstance(requests, Mapping):
        raise TypeError(f'give paths and their values as a dict, such as {{"flow": "1..5 kg/s"}}, not as {requests!r}')
    return [f"{path}={text(value)}" for path, value in (requests or {}).items()]


def as_logs(logs: Log | Iterable[Log]) -> list[tuple[str, bytes] | str | os.PathLike[str]]:
    """A file stays a path. A table becomes the name and the bytes of a CSV file."""
    is_one = isinstance(logs, str | os.PathLike | Mapping) or hasattr(logs, "reset_index")
    each: list[Any] = list(logs) if not is_one and isinstance(logs, Iterable) else [logs]
    return [
        log if isinstance(log, str | os.PathLike) else (f"table {number}", _as_csv(log))
        for number, log in enumerate(each, 1)
    ]


def _as_csv(table: Any) -> bytes:
    if hasattr(table, "reset_index"):
        # An index of row numbers is no column. A named one, or one of times, is.
        is_column = table.index.names != [None] or table.index.dtype.kind in "Mmf"
        table = table.reset_index() if is_column or table.ndim == 1 else table
    elif not isinstance(table, Mapping):
        raise TypeError(f"a log is a file's path, a DataFrame or a dict of columns, not {type(table).__name__}")
    columns = [_as_column(str(name), values) for name, values in table.items()]
    if len({len(column) for column in columns}) > 1:
        raise InputError("the columns of the log differ in length\n  = give each the same number of readings")
    text = io.StringIO()
    csv.writer(text).writerows(zip(*columns, strict=True))
    return text.getvalue().encode()


def _as_column(name: str, values: Any) -> list[object]:
    """The heading and the cells. Durations become seconds, and what is missing becomes an empty cell."""
    if getattr(values, "dtype", None) is not None and values.dtype.kind in "Mm" and not hasattr(values, "index"):
        values = values.astype(f"{values.dtype.kind}8[us]").tolist()
    cells = ["" if str(value) in ("nan", "NaT", "<NA>", "None") else value for value in values]
    if any(isinstance(cell, timedelta) for cell in cells):
        return [
            "time (s)" if name == "index" else f"{name} (s)",
            *(cell.total_seconds() if isinstance(cell, timedelta) else cell for cell in cells),
        ]
    return ["time" if name == "index" else name, *cells]
