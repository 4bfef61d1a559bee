"""The values in a request, checked."""

from typing import Any

from cascade.base.errors import CascadeError
from cascade.base.unicode import NOT_IN_XML

Json = dict[str, Any]
_LARGEST = 10**9


class Fields:
    def __init__(self, values: object) -> None:
        if not isinstance(values, dict):
            raise CascadeError("the request must be a JSON object")
        self._values: dict[str, Any] = values

    def _has(self, name: str) -> bool:
        return self._values.get(name) is not None

    def number(self, name: str) -> int:
        value = self._values.get(name)
        if type(value) is not int or not 0 <= value <= _LARGEST:
            raise CascadeError(f"'{name}' must be a whole number from 0 to {_LARGEST:,}")
        return value

    def spans(self, name: str) -> list[tuple[int, int]]:
        """Read a list of starts and ends in turn, which may be absent."""
        values = self._values.get(name) or []
        if not isinstance(values, list) or len(values) % 2:
            raise CascadeError(f"'{name}' must be a list of starts and ends")
        numbers = [Fields({name: value}).number(name) for value in values]
        return list(zip(numbers[::2], numbers[1::2], strict=True))

    def text(self, name: str) -> str:
        value = self._values.get(name)
        if not isinstance(value, str) or NOT_IN_XML.search(value):
            raise CascadeError(f"'{name}' must be text without control characters")
        return value

    def flag(self, name: str) -> bool:
        value = self._values.get(name)
        if not isinstance(value, bool):
            raise CascadeError(f"'{name}' must be true or false")
        return value

    def optional_number(self, name: str) -> int | None:
        return self.number(name) if self._has(name) else None

    def optional_text(self, name: str) -> str | None:
        return self.text(name) if self._has(name) else None

    def optional_flag(self, name: str) -> bool | None:
        return self.flag(name) if self._has(name) else None
